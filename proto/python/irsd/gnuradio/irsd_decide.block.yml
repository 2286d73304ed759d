id: irsd_decide
label: irsd Decide
category: '[irsd]'
flags: [python]

parameters:
- id: receivers
  label: Receivers
  dtype: raw
  default: '[irsd.Information("phone", min_sinr_db=10, noise_dbm=-90)]'
- id: address
  label: Address
  dtype: string
  default: '127.0.0.1:50051'
- id: timeout_s
  label: Time-out (s)
  dtype: real
  default: '1.0'
- id: objective
  label: Objective
  dtype: enum
  default: None
  options: [None, '"min_power"', '"max_margin"']
  option_labels: [As the daemon's config says, Least power, Best margin]
- id: max_power_dbm
  label: Most power (dBm)
  dtype: raw
  default: None
  hide: part
- id: outage
  label: Outage
  dtype: raw
  default: None
  hide: part
- id: modes
  label: Modes in a frame
  dtype: raw
  default: ()
  hide: part
- id: codebook
  label: Codebook fingerprint
  dtype: string
  default: ''
  hide: part
- id: tls_ca
  label: TLS certificate
  dtype: file_open
  default: ''
  hide: part

inputs:
- {domain: message, id: csi}

outputs:
- {domain: message, id: beams, optional: true}

templates:
  imports: |-
    import irsd
    import irsd.gnuradio
  make: >-
    irsd.gnuradio.Decide(${receivers}, ${address}, timeout_s=${timeout_s}, objective=${objective},
    max_power_dbm=${max_power_dbm}, outage=${outage}, modes=${modes}, codebook=${codebook}, tls_ca=${tls_ca})
  callbacks:
  - set_receivers(${receivers})

documentation: |-
  Sets an intelligent reflecting surface through irsd, and gives the beams that go with it.

  csi: a dictionary of flat complex vectors, direct[receiver, antenna] and either
  tiles[receiver, tile, mode, antenna] or cells[receiver, cell, antenna], with any id.

  beams: a dictionary of id, applied and reason. If applied is true, it also has beams, energy_beams,
  modes and power_w. Stop transmitting when it is false.

file_format: 1
