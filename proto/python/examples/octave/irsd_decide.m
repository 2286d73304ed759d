function decision = irsd_decide(address, direct, tiles)
  % Sets the surface through a running daemon, for the receivers in decide_file.py.
  % Takes direct(receiver, antenna) and tiles(receiver, tile, mode, antenna). Gives applied, reason, modes (from 0),
  % and beams and energy_beams with a column for each beam. The variable PYTHON may name the Python that has irsd.
  python = getenv('PYTHON');
  if isempty(python)
    python = 'python3';
  end
  file = [tempname() '.mat'];
  save('-v6', file, 'address', 'direct', 'tiles');
  cleanup = onCleanup(@() delete(file));
  script = fullfile(fileparts(mfilename('fullpath')), 'decide_file.py');
  [status, said] = system(sprintf('"%s" "%s" "%s" 2>&1', python, script, file));
  if status ~= 0
    error('irsd:decide', '%s', strtrim(said));
  end
  decision = load(file);
end
