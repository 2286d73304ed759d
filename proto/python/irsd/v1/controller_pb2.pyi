from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
MODEL_VERDICT_DOES_NOT_FIT: ModelVerdict
MODEL_VERDICT_FITS: ModelVerdict
MODEL_VERDICT_UNSPECIFIED: ModelVerdict
OBJECTIVE_MAX_MARGIN: Objective
OBJECTIVE_MIN_POWER: Objective
OBJECTIVE_UNSPECIFIED: Objective
OUTCOME_APPLIED: Outcome
OUTCOME_APPLIED_LATE: Outcome
OUTCOME_INFEASIBLE: Outcome
OUTCOME_REJECTED: Outcome
OUTCOME_SUPERSEDED: Outcome
OUTCOME_SURFACE_UNCONFIRMED: Outcome
OUTCOME_UNRESOLVED: Outcome
OUTCOME_UNSPECIFIED: Outcome
POWER_SEARCH_METHOD_CLIMB: PowerSearchMethod
POWER_SEARCH_METHOD_MODEL: PowerSearchMethod
POWER_SEARCH_METHOD_UNSPECIFIED: PowerSearchMethod
SAMPLE_FORMAT_COMPLEX128: SampleFormat
SAMPLE_FORMAT_COMPLEX64: SampleFormat
SOLVE_STATUS_FEASIBLE: SolveStatus
SOLVE_STATUS_INFEASIBLE: SolveStatus
SOLVE_STATUS_OPTIMAL: SolveStatus
SOLVE_STATUS_UNRESOLVED: SolveStatus
SOLVE_STATUS_UNSPECIFIED: SolveStatus
SURFACE_CHANGE_BOARD_LAPSED: SurfaceChange
SURFACE_CHANGE_BOARD_LOST: SurfaceChange
SURFACE_CHANGE_OPERATOR: SurfaceChange
SURFACE_CHANGE_SWITCHED: SurfaceChange
SURFACE_CHANGE_UNSPECIFIED: SurfaceChange

class Beam(_message.Message):
    __slots__ = ["receiver_id", "weights"]
    RECEIVER_ID_FIELD_NUMBER: _ClassVar[int]
    WEIGHTS_FIELD_NUMBER: _ClassVar[int]
    receiver_id: str
    weights: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, receiver_id: _Optional[str] = ..., weights: _Optional[_Iterable[float]] = ...) -> None: ...

class BoardStatus(_message.Message):
    __slots__ = ["counters", "detail", "name", "port", "round_trip_us", "tiles", "up"]
    class CountersEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: int
        def __init__(self, key: _Optional[str] = ..., value: _Optional[int] = ...) -> None: ...
    COUNTERS_FIELD_NUMBER: _ClassVar[int]
    DETAIL_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    PORT_FIELD_NUMBER: _ClassVar[int]
    ROUND_TRIP_US_FIELD_NUMBER: _ClassVar[int]
    TILES_FIELD_NUMBER: _ClassVar[int]
    UP_FIELD_NUMBER: _ClassVar[int]
    counters: _containers.ScalarMap[str, int]
    detail: str
    name: str
    port: str
    round_trip_us: int
    tiles: _containers.RepeatedScalarFieldContainer[int]
    up: bool
    def __init__(self, name: _Optional[str] = ..., port: _Optional[str] = ..., up: bool = ..., detail: _Optional[str] = ..., tiles: _Optional[_Iterable[int]] = ..., round_trip_us: _Optional[int] = ..., counters: _Optional[_Mapping[str, int]] = ...) -> None: ...

class ChannelEstimate(_message.Message):
    __slots__ = ["csi_error_variances", "direct", "fits_db", "measurements", "modes", "tiles"]
    CSI_ERROR_VARIANCES_FIELD_NUMBER: _ClassVar[int]
    DIRECT_FIELD_NUMBER: _ClassVar[int]
    FITS_DB_FIELD_NUMBER: _ClassVar[int]
    MEASUREMENTS_FIELD_NUMBER: _ClassVar[int]
    MODES_FIELD_NUMBER: _ClassVar[int]
    TILES_FIELD_NUMBER: _ClassVar[int]
    csi_error_variances: _containers.RepeatedScalarFieldContainer[float]
    direct: bytes
    fits_db: _containers.RepeatedScalarFieldContainer[float]
    measurements: int
    modes: _containers.RepeatedScalarFieldContainer[int]
    tiles: bytes
    def __init__(self, direct: _Optional[bytes] = ..., tiles: _Optional[bytes] = ..., modes: _Optional[_Iterable[int]] = ..., csi_error_variances: _Optional[_Iterable[float]] = ..., fits_db: _Optional[_Iterable[float]] = ..., measurements: _Optional[int] = ...) -> None: ...

class CodebookLevels(_message.Message):
    __slots__ = ["columns", "fingerprint", "levels", "modes_per_tile", "phase_bits", "rows", "tiles_across", "tiles_down"]
    COLUMNS_FIELD_NUMBER: _ClassVar[int]
    FINGERPRINT_FIELD_NUMBER: _ClassVar[int]
    LEVELS_FIELD_NUMBER: _ClassVar[int]
    MODES_PER_TILE_FIELD_NUMBER: _ClassVar[int]
    PHASE_BITS_FIELD_NUMBER: _ClassVar[int]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    TILES_ACROSS_FIELD_NUMBER: _ClassVar[int]
    TILES_DOWN_FIELD_NUMBER: _ClassVar[int]
    columns: int
    fingerprint: str
    levels: bytes
    modes_per_tile: int
    phase_bits: int
    rows: int
    tiles_across: int
    tiles_down: int
    def __init__(self, fingerprint: _Optional[str] = ..., columns: _Optional[int] = ..., rows: _Optional[int] = ..., modes_per_tile: _Optional[int] = ..., tiles_across: _Optional[int] = ..., tiles_down: _Optional[int] = ..., phase_bits: _Optional[int] = ..., levels: _Optional[bytes] = ...) -> None: ...

class DaemonStatus(_message.Message):
    __slots__ = ["boards", "codebook_fingerprint", "columns", "controlling_client", "dashboard_url", "deadline_us", "held_modes", "max_power_dbm", "modes", "modes_per_tile", "objective", "recording", "rows", "slot_thread_stuck", "slots_by_outcome", "solver", "tiles", "unrecorded_entries", "uptime_s", "version"]
    class SlotsByOutcomeEntry(_message.Message):
        __slots__ = ["key", "value"]
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: int
        def __init__(self, key: _Optional[str] = ..., value: _Optional[int] = ...) -> None: ...
    BOARDS_FIELD_NUMBER: _ClassVar[int]
    CODEBOOK_FINGERPRINT_FIELD_NUMBER: _ClassVar[int]
    COLUMNS_FIELD_NUMBER: _ClassVar[int]
    CONTROLLING_CLIENT_FIELD_NUMBER: _ClassVar[int]
    DASHBOARD_URL_FIELD_NUMBER: _ClassVar[int]
    DEADLINE_US_FIELD_NUMBER: _ClassVar[int]
    HELD_MODES_FIELD_NUMBER: _ClassVar[int]
    MAX_POWER_DBM_FIELD_NUMBER: _ClassVar[int]
    MODES_FIELD_NUMBER: _ClassVar[int]
    MODES_PER_TILE_FIELD_NUMBER: _ClassVar[int]
    OBJECTIVE_FIELD_NUMBER: _ClassVar[int]
    RECORDING_FIELD_NUMBER: _ClassVar[int]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    SLOTS_BY_OUTCOME_FIELD_NUMBER: _ClassVar[int]
    SLOT_THREAD_STUCK_FIELD_NUMBER: _ClassVar[int]
    SOLVER_FIELD_NUMBER: _ClassVar[int]
    TILES_FIELD_NUMBER: _ClassVar[int]
    UNRECORDED_ENTRIES_FIELD_NUMBER: _ClassVar[int]
    UPTIME_S_FIELD_NUMBER: _ClassVar[int]
    VERSION_FIELD_NUMBER: _ClassVar[int]
    boards: _containers.RepeatedCompositeFieldContainer[BoardStatus]
    codebook_fingerprint: str
    columns: int
    controlling_client: str
    dashboard_url: str
    deadline_us: int
    held_modes: _containers.RepeatedScalarFieldContainer[int]
    max_power_dbm: float
    modes: _containers.RepeatedScalarFieldContainer[int]
    modes_per_tile: int
    objective: Objective
    recording: bool
    rows: int
    slot_thread_stuck: bool
    slots_by_outcome: _containers.ScalarMap[str, int]
    solver: str
    tiles: int
    unrecorded_entries: int
    uptime_s: float
    version: str
    def __init__(self, version: _Optional[str] = ..., codebook_fingerprint: _Optional[str] = ..., tiles: _Optional[int] = ..., modes_per_tile: _Optional[int] = ..., deadline_us: _Optional[int] = ..., solver: _Optional[str] = ..., controlling_client: _Optional[str] = ..., modes: _Optional[_Iterable[int]] = ..., boards: _Optional[_Iterable[_Union[BoardStatus, _Mapping]]] = ..., slots_by_outcome: _Optional[_Mapping[str, int]] = ..., uptime_s: _Optional[float] = ..., max_power_dbm: _Optional[float] = ..., recording: bool = ..., unrecorded_entries: _Optional[int] = ..., held_modes: _Optional[_Iterable[int]] = ..., slot_thread_stuck: bool = ..., dashboard_url: _Optional[str] = ..., columns: _Optional[int] = ..., rows: _Optional[int] = ..., objective: _Optional[_Union[Objective, str]] = ...) -> None: ...

class Decision(_message.Message):
    __slots__ = ["beams", "candidate_modes", "common_margin_bound_db", "common_margin_db", "energy_beams", "field", "frame_id", "lower_bound_w", "modes", "outcome", "power_w", "predictions", "reason", "short_receiver_ids", "status", "stuck_tiles", "timing"]
    BEAMS_FIELD_NUMBER: _ClassVar[int]
    CANDIDATE_MODES_FIELD_NUMBER: _ClassVar[int]
    COMMON_MARGIN_BOUND_DB_FIELD_NUMBER: _ClassVar[int]
    COMMON_MARGIN_DB_FIELD_NUMBER: _ClassVar[int]
    ENERGY_BEAMS_FIELD_NUMBER: _ClassVar[int]
    FIELD_FIELD_NUMBER: _ClassVar[int]
    FRAME_ID_FIELD_NUMBER: _ClassVar[int]
    LOWER_BOUND_W_FIELD_NUMBER: _ClassVar[int]
    MODES_FIELD_NUMBER: _ClassVar[int]
    OUTCOME_FIELD_NUMBER: _ClassVar[int]
    POWER_W_FIELD_NUMBER: _ClassVar[int]
    PREDICTIONS_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    SHORT_RECEIVER_IDS_FIELD_NUMBER: _ClassVar[int]
    STATUS_FIELD_NUMBER: _ClassVar[int]
    STUCK_TILES_FIELD_NUMBER: _ClassVar[int]
    TIMING_FIELD_NUMBER: _ClassVar[int]
    beams: _containers.RepeatedCompositeFieldContainer[Beam]
    candidate_modes: int
    common_margin_bound_db: float
    common_margin_db: float
    energy_beams: _containers.RepeatedCompositeFieldContainer[Beam]
    field: str
    frame_id: int
    lower_bound_w: float
    modes: _containers.RepeatedScalarFieldContainer[int]
    outcome: Outcome
    power_w: float
    predictions: _containers.RepeatedCompositeFieldContainer[Prediction]
    reason: str
    short_receiver_ids: _containers.RepeatedScalarFieldContainer[str]
    status: SolveStatus
    stuck_tiles: _containers.RepeatedScalarFieldContainer[int]
    timing: Timing
    def __init__(self, frame_id: _Optional[int] = ..., outcome: _Optional[_Union[Outcome, str]] = ..., reason: _Optional[str] = ..., field: _Optional[str] = ..., status: _Optional[_Union[SolveStatus, str]] = ..., modes: _Optional[_Iterable[int]] = ..., beams: _Optional[_Iterable[_Union[Beam, _Mapping]]] = ..., energy_beams: _Optional[_Iterable[_Union[Beam, _Mapping]]] = ..., power_w: _Optional[float] = ..., lower_bound_w: _Optional[float] = ..., candidate_modes: _Optional[int] = ..., predictions: _Optional[_Iterable[_Union[Prediction, _Mapping]]] = ..., timing: _Optional[_Union[Timing, _Mapping]] = ..., stuck_tiles: _Optional[_Iterable[int]] = ..., common_margin_db: _Optional[float] = ..., common_margin_bound_db: _Optional[float] = ..., short_receiver_ids: _Optional[_Iterable[str]] = ...) -> None: ...

class EnergyRequirement(_message.Message):
    __slots__ = ["harvester", "min_harvest_uw"]
    HARVESTER_FIELD_NUMBER: _ClassVar[int]
    MIN_HARVEST_UW_FIELD_NUMBER: _ClassVar[int]
    harvester: Harvester
    min_harvest_uw: float
    def __init__(self, min_harvest_uw: _Optional[float] = ..., harvester: _Optional[_Union[Harvester, _Mapping]] = ...) -> None: ...

class FocusRequest(_message.Message):
    __slots__ = ["receiver", "transmitter"]
    RECEIVER_FIELD_NUMBER: _ClassVar[int]
    TRANSMITTER_FIELD_NUMBER: _ClassVar[int]
    receiver: Point
    transmitter: Point
    def __init__(self, transmitter: _Optional[_Union[Point, _Mapping]] = ..., receiver: _Optional[_Union[Point, _Mapping]] = ...) -> None: ...

class FocusResult(_message.Message):
    __slots__ = ["cell_height_mm", "cell_width_mm", "columns", "frequency_ghz", "ideal_gain_db", "levels", "modes", "path_gain_db", "pattern", "phase_bits", "phases_deg", "rows"]
    CELL_HEIGHT_MM_FIELD_NUMBER: _ClassVar[int]
    CELL_WIDTH_MM_FIELD_NUMBER: _ClassVar[int]
    COLUMNS_FIELD_NUMBER: _ClassVar[int]
    FREQUENCY_GHZ_FIELD_NUMBER: _ClassVar[int]
    IDEAL_GAIN_DB_FIELD_NUMBER: _ClassVar[int]
    LEVELS_FIELD_NUMBER: _ClassVar[int]
    MODES_FIELD_NUMBER: _ClassVar[int]
    PATH_GAIN_DB_FIELD_NUMBER: _ClassVar[int]
    PATTERN_FIELD_NUMBER: _ClassVar[int]
    PHASES_DEG_FIELD_NUMBER: _ClassVar[int]
    PHASE_BITS_FIELD_NUMBER: _ClassVar[int]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    cell_height_mm: float
    cell_width_mm: float
    columns: int
    frequency_ghz: float
    ideal_gain_db: float
    levels: _containers.RepeatedScalarFieldContainer[int]
    modes: _containers.RepeatedScalarFieldContainer[int]
    path_gain_db: float
    pattern: str
    phase_bits: int
    phases_deg: _containers.RepeatedScalarFieldContainer[float]
    rows: int
    def __init__(self, modes: _Optional[_Iterable[int]] = ..., path_gain_db: _Optional[float] = ..., ideal_gain_db: _Optional[float] = ..., phases_deg: _Optional[_Iterable[float]] = ..., levels: _Optional[_Iterable[int]] = ..., pattern: _Optional[str] = ..., columns: _Optional[int] = ..., rows: _Optional[int] = ..., phase_bits: _Optional[int] = ..., frequency_ghz: _Optional[float] = ..., cell_width_mm: _Optional[float] = ..., cell_height_mm: _Optional[float] = ...) -> None: ...

class Frame(_message.Message):
    __slots__ = ["antennas", "cells", "codebook_fingerprint", "direct", "id", "max_power_dbm", "modes", "objective", "outage", "paths", "pinned_modes", "receivers", "sample_format", "sounded", "tiles"]
    ANTENNAS_FIELD_NUMBER: _ClassVar[int]
    CELLS_FIELD_NUMBER: _ClassVar[int]
    CODEBOOK_FINGERPRINT_FIELD_NUMBER: _ClassVar[int]
    DIRECT_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    MAX_POWER_DBM_FIELD_NUMBER: _ClassVar[int]
    MODES_FIELD_NUMBER: _ClassVar[int]
    OBJECTIVE_FIELD_NUMBER: _ClassVar[int]
    OUTAGE_FIELD_NUMBER: _ClassVar[int]
    PATHS_FIELD_NUMBER: _ClassVar[int]
    PINNED_MODES_FIELD_NUMBER: _ClassVar[int]
    RECEIVERS_FIELD_NUMBER: _ClassVar[int]
    SAMPLE_FORMAT_FIELD_NUMBER: _ClassVar[int]
    SOUNDED_FIELD_NUMBER: _ClassVar[int]
    TILES_FIELD_NUMBER: _ClassVar[int]
    antennas: int
    cells: bytes
    codebook_fingerprint: str
    direct: bytes
    id: int
    max_power_dbm: float
    modes: _containers.RepeatedScalarFieldContainer[int]
    objective: Objective
    outage: float
    paths: Paths
    pinned_modes: _containers.RepeatedScalarFieldContainer[int]
    receivers: _containers.RepeatedCompositeFieldContainer[Receiver]
    sample_format: SampleFormat
    sounded: bool
    tiles: bytes
    def __init__(self, id: _Optional[int] = ..., codebook_fingerprint: _Optional[str] = ..., antennas: _Optional[int] = ..., receivers: _Optional[_Iterable[_Union[Receiver, _Mapping]]] = ..., direct: _Optional[bytes] = ..., tiles: _Optional[bytes] = ..., modes: _Optional[_Iterable[int]] = ..., sample_format: _Optional[_Union[SampleFormat, str]] = ..., max_power_dbm: _Optional[float] = ..., pinned_modes: _Optional[_Iterable[int]] = ..., cells: _Optional[bytes] = ..., paths: _Optional[_Union[Paths, _Mapping]] = ..., sounded: bool = ..., outage: _Optional[float] = ..., objective: _Optional[_Union[Objective, str]] = ...) -> None: ...

class GetCodebookRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class GetStatusRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class HarvestPoint(_message.Message):
    __slots__ = ["input_dbm", "output_uw"]
    INPUT_DBM_FIELD_NUMBER: _ClassVar[int]
    OUTPUT_UW_FIELD_NUMBER: _ClassVar[int]
    input_dbm: float
    output_uw: float
    def __init__(self, input_dbm: _Optional[float] = ..., output_uw: _Optional[float] = ...) -> None: ...

class Harvester(_message.Message):
    __slots__ = ["curve", "midpoint_mw", "saturation_mw", "slope_per_mw"]
    CURVE_FIELD_NUMBER: _ClassVar[int]
    MIDPOINT_MW_FIELD_NUMBER: _ClassVar[int]
    SATURATION_MW_FIELD_NUMBER: _ClassVar[int]
    SLOPE_PER_MW_FIELD_NUMBER: _ClassVar[int]
    curve: _containers.RepeatedCompositeFieldContainer[HarvestPoint]
    midpoint_mw: float
    saturation_mw: float
    slope_per_mw: float
    def __init__(self, saturation_mw: _Optional[float] = ..., slope_per_mw: _Optional[float] = ..., midpoint_mw: _Optional[float] = ..., curve: _Optional[_Iterable[_Union[HarvestPoint, _Mapping]]] = ...) -> None: ...

class HoldRequest(_message.Message):
    __slots__ = ["modes"]
    MODES_FIELD_NUMBER: _ClassVar[int]
    modes: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, modes: _Optional[_Iterable[int]] = ...) -> None: ...

class InformationRequirement(_message.Message):
    __slots__ = ["cancels_energy_signal", "min_sinr_db", "noise_dbm"]
    CANCELS_ENERGY_SIGNAL_FIELD_NUMBER: _ClassVar[int]
    MIN_SINR_DB_FIELD_NUMBER: _ClassVar[int]
    NOISE_DBM_FIELD_NUMBER: _ClassVar[int]
    cancels_energy_signal: bool
    min_sinr_db: float
    noise_dbm: float
    def __init__(self, min_sinr_db: _Optional[float] = ..., noise_dbm: _Optional[float] = ..., cancels_energy_signal: bool = ...) -> None: ...

class ModelCheck(_message.Message):
    __slots__ = ["error_db", "noise_db", "verdict"]
    ERROR_DB_FIELD_NUMBER: _ClassVar[int]
    NOISE_DB_FIELD_NUMBER: _ClassVar[int]
    VERDICT_FIELD_NUMBER: _ClassVar[int]
    error_db: float
    noise_db: float
    verdict: ModelVerdict
    def __init__(self, verdict: _Optional[_Union[ModelVerdict, str]] = ..., error_db: _Optional[float] = ..., noise_db: _Optional[float] = ...) -> None: ...

class Paths(_message.Message):
    __slots__ = ["incoming", "receivers", "reflectivity"]
    INCOMING_FIELD_NUMBER: _ClassVar[int]
    RECEIVERS_FIELD_NUMBER: _ClassVar[int]
    REFLECTIVITY_FIELD_NUMBER: _ClassVar[int]
    incoming: _containers.RepeatedCompositeFieldContainer[Ray]
    receivers: _containers.RepeatedCompositeFieldContainer[ReceiverPaths]
    reflectivity: float
    def __init__(self, reflectivity: _Optional[float] = ..., incoming: _Optional[_Iterable[_Union[Ray, _Mapping]]] = ..., receivers: _Optional[_Iterable[_Union[ReceiverPaths, _Mapping]]] = ...) -> None: ...

class Point(_message.Message):
    __slots__ = ["x_m", "y_m", "z_m"]
    X_M_FIELD_NUMBER: _ClassVar[int]
    Y_M_FIELD_NUMBER: _ClassVar[int]
    Z_M_FIELD_NUMBER: _ClassVar[int]
    x_m: float
    y_m: float
    z_m: float
    def __init__(self, x_m: _Optional[float] = ..., y_m: _Optional[float] = ..., z_m: _Optional[float] = ...) -> None: ...

class PowerReading(_message.Message):
    __slots__ = ["levels_db"]
    LEVELS_DB_FIELD_NUMBER: _ClassVar[int]
    levels_db: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, levels_db: _Optional[_Iterable[float]] = ...) -> None: ...

class PowerSearchPlan(_message.Message):
    __slots__ = ["at_most", "modes", "readings", "targets_db"]
    AT_MOST_FIELD_NUMBER: _ClassVar[int]
    MODES_FIELD_NUMBER: _ClassVar[int]
    READINGS_FIELD_NUMBER: _ClassVar[int]
    TARGETS_DB_FIELD_NUMBER: _ClassVar[int]
    at_most: _containers.RepeatedScalarFieldContainer[bool]
    modes: _containers.RepeatedScalarFieldContainer[int]
    readings: int
    targets_db: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, targets_db: _Optional[_Iterable[float]] = ..., modes: _Optional[_Iterable[int]] = ..., readings: _Optional[int] = ..., at_most: _Optional[_Iterable[bool]] = ...) -> None: ...

class PowerSearchProgress(_message.Message):
    __slots__ = ["margins_db", "method", "model_check", "readings"]
    MARGINS_DB_FIELD_NUMBER: _ClassVar[int]
    METHOD_FIELD_NUMBER: _ClassVar[int]
    MODEL_CHECK_FIELD_NUMBER: _ClassVar[int]
    READINGS_FIELD_NUMBER: _ClassVar[int]
    margins_db: _containers.RepeatedScalarFieldContainer[float]
    method: PowerSearchMethod
    model_check: ModelCheck
    readings: int
    def __init__(self, readings: _Optional[int] = ..., margins_db: _Optional[_Iterable[float]] = ..., method: _Optional[_Union[PowerSearchMethod, str]] = ..., model_check: _Optional[_Union[ModelCheck, _Mapping]] = ...) -> None: ...

class PowerSearchResult(_message.Message):
    __slots__ = ["margins_db", "method", "model_check", "modes", "noise_db", "readings", "stopped"]
    MARGINS_DB_FIELD_NUMBER: _ClassVar[int]
    METHOD_FIELD_NUMBER: _ClassVar[int]
    MODEL_CHECK_FIELD_NUMBER: _ClassVar[int]
    MODES_FIELD_NUMBER: _ClassVar[int]
    NOISE_DB_FIELD_NUMBER: _ClassVar[int]
    READINGS_FIELD_NUMBER: _ClassVar[int]
    STOPPED_FIELD_NUMBER: _ClassVar[int]
    margins_db: _containers.RepeatedScalarFieldContainer[float]
    method: PowerSearchMethod
    model_check: ModelCheck
    modes: _containers.RepeatedScalarFieldContainer[int]
    noise_db: float
    readings: int
    stopped: bool
    def __init__(self, modes: _Optional[_Iterable[int]] = ..., margins_db: _Optional[_Iterable[float]] = ..., readings: _Optional[int] = ..., noise_db: _Optional[float] = ..., method: _Optional[_Union[PowerSearchMethod, str]] = ..., model_check: _Optional[_Union[ModelCheck, _Mapping]] = ..., stopped: bool = ...) -> None: ...

class Prediction(_message.Message):
    __slots__ = ["harvest_uw", "margin_db", "receiver_id", "sinr_db"]
    HARVEST_UW_FIELD_NUMBER: _ClassVar[int]
    MARGIN_DB_FIELD_NUMBER: _ClassVar[int]
    RECEIVER_ID_FIELD_NUMBER: _ClassVar[int]
    SINR_DB_FIELD_NUMBER: _ClassVar[int]
    harvest_uw: float
    margin_db: float
    receiver_id: str
    sinr_db: float
    def __init__(self, receiver_id: _Optional[str] = ..., sinr_db: _Optional[float] = ..., harvest_uw: _Optional[float] = ..., margin_db: _Optional[float] = ...) -> None: ...

class ProbeStep(_message.Message):
    __slots__ = ["index", "modes", "planned"]
    INDEX_FIELD_NUMBER: _ClassVar[int]
    MODES_FIELD_NUMBER: _ClassVar[int]
    PLANNED_FIELD_NUMBER: _ClassVar[int]
    index: int
    modes: _containers.RepeatedScalarFieldContainer[int]
    planned: int
    def __init__(self, index: _Optional[int] = ..., planned: _Optional[int] = ..., modes: _Optional[_Iterable[int]] = ...) -> None: ...

class Ray(_message.Message):
    __slots__ = ["departure_rad", "gain_im", "gain_re", "phi_rad", "polarisation_rad", "theta_rad"]
    DEPARTURE_RAD_FIELD_NUMBER: _ClassVar[int]
    GAIN_IM_FIELD_NUMBER: _ClassVar[int]
    GAIN_RE_FIELD_NUMBER: _ClassVar[int]
    PHI_RAD_FIELD_NUMBER: _ClassVar[int]
    POLARISATION_RAD_FIELD_NUMBER: _ClassVar[int]
    THETA_RAD_FIELD_NUMBER: _ClassVar[int]
    departure_rad: float
    gain_im: float
    gain_re: float
    phi_rad: float
    polarisation_rad: float
    theta_rad: float
    def __init__(self, gain_re: _Optional[float] = ..., gain_im: _Optional[float] = ..., departure_rad: _Optional[float] = ..., theta_rad: _Optional[float] = ..., phi_rad: _Optional[float] = ..., polarisation_rad: _Optional[float] = ...) -> None: ...

class Receiver(_message.Message):
    __slots__ = ["csi_error_variance", "energy", "id", "information"]
    CSI_ERROR_VARIANCE_FIELD_NUMBER: _ClassVar[int]
    ENERGY_FIELD_NUMBER: _ClassVar[int]
    ID_FIELD_NUMBER: _ClassVar[int]
    INFORMATION_FIELD_NUMBER: _ClassVar[int]
    csi_error_variance: float
    energy: EnergyRequirement
    id: str
    information: InformationRequirement
    def __init__(self, id: _Optional[str] = ..., information: _Optional[_Union[InformationRequirement, _Mapping]] = ..., energy: _Optional[_Union[EnergyRequirement, _Mapping]] = ..., csi_error_variance: _Optional[float] = ...) -> None: ...

class ReceiverPaths(_message.Message):
    __slots__ = ["direct", "outgoing"]
    DIRECT_FIELD_NUMBER: _ClassVar[int]
    OUTGOING_FIELD_NUMBER: _ClassVar[int]
    direct: _containers.RepeatedCompositeFieldContainer[Ray]
    outgoing: _containers.RepeatedCompositeFieldContainer[Ray]
    def __init__(self, direct: _Optional[_Iterable[_Union[Ray, _Mapping]]] = ..., outgoing: _Optional[_Iterable[_Union[Ray, _Mapping]]] = ...) -> None: ...

class ResumeRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class SearchPowerRequest(_message.Message):
    __slots__ = ["plan", "reading"]
    PLAN_FIELD_NUMBER: _ClassVar[int]
    READING_FIELD_NUMBER: _ClassVar[int]
    plan: PowerSearchPlan
    reading: PowerReading
    def __init__(self, plan: _Optional[_Union[PowerSearchPlan, _Mapping]] = ..., reading: _Optional[_Union[PowerReading, _Mapping]] = ...) -> None: ...

class SearchPowerResponse(_message.Message):
    __slots__ = ["progress", "result", "step"]
    PROGRESS_FIELD_NUMBER: _ClassVar[int]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    STEP_FIELD_NUMBER: _ClassVar[int]
    progress: PowerSearchProgress
    result: PowerSearchResult
    step: ProbeStep
    def __init__(self, step: _Optional[_Union[ProbeStep, _Mapping]] = ..., result: _Optional[_Union[PowerSearchResult, _Mapping]] = ..., progress: _Optional[_Union[PowerSearchProgress, _Mapping]] = ...) -> None: ...

class SoundRequest(_message.Message):
    __slots__ = ["channel", "plan"]
    CHANNEL_FIELD_NUMBER: _ClassVar[int]
    PLAN_FIELD_NUMBER: _ClassVar[int]
    channel: bytes
    plan: SoundingPlan
    def __init__(self, plan: _Optional[_Union[SoundingPlan, _Mapping]] = ..., channel: _Optional[bytes] = ...) -> None: ...

class SoundResponse(_message.Message):
    __slots__ = ["estimate", "step"]
    ESTIMATE_FIELD_NUMBER: _ClassVar[int]
    STEP_FIELD_NUMBER: _ClassVar[int]
    estimate: ChannelEstimate
    step: ProbeStep
    def __init__(self, step: _Optional[_Union[ProbeStep, _Mapping]] = ..., estimate: _Optional[_Union[ChannelEstimate, _Mapping]] = ...) -> None: ...

class SoundingPlan(_message.Message):
    __slots__ = ["antennas", "ignore_opposites", "modes", "receiver_ids", "repeats", "sample_format", "schedule", "strongest"]
    ANTENNAS_FIELD_NUMBER: _ClassVar[int]
    IGNORE_OPPOSITES_FIELD_NUMBER: _ClassVar[int]
    MODES_FIELD_NUMBER: _ClassVar[int]
    RECEIVER_IDS_FIELD_NUMBER: _ClassVar[int]
    REPEATS_FIELD_NUMBER: _ClassVar[int]
    SAMPLE_FORMAT_FIELD_NUMBER: _ClassVar[int]
    SCHEDULE_FIELD_NUMBER: _ClassVar[int]
    STRONGEST_FIELD_NUMBER: _ClassVar[int]
    antennas: int
    ignore_opposites: bool
    modes: _containers.RepeatedScalarFieldContainer[int]
    receiver_ids: _containers.RepeatedScalarFieldContainer[str]
    repeats: int
    sample_format: SampleFormat
    schedule: _containers.RepeatedCompositeFieldContainer[SurfaceModes]
    strongest: int
    def __init__(self, receiver_ids: _Optional[_Iterable[str]] = ..., antennas: _Optional[int] = ..., sample_format: _Optional[_Union[SampleFormat, str]] = ..., modes: _Optional[_Iterable[int]] = ..., strongest: _Optional[int] = ..., repeats: _Optional[int] = ..., schedule: _Optional[_Iterable[_Union[SurfaceModes, _Mapping]]] = ..., ignore_opposites: bool = ...) -> None: ...

class SurfaceModes(_message.Message):
    __slots__ = ["modes"]
    MODES_FIELD_NUMBER: _ClassVar[int]
    modes: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, modes: _Optional[_Iterable[int]] = ...) -> None: ...

class SurfaceNotice(_message.Message):
    __slots__ = ["cause", "frame_id", "modes", "skipped"]
    CAUSE_FIELD_NUMBER: _ClassVar[int]
    FRAME_ID_FIELD_NUMBER: _ClassVar[int]
    MODES_FIELD_NUMBER: _ClassVar[int]
    SKIPPED_FIELD_NUMBER: _ClassVar[int]
    cause: SurfaceChange
    frame_id: int
    modes: _containers.RepeatedScalarFieldContainer[int]
    skipped: int
    def __init__(self, frame_id: _Optional[int] = ..., cause: _Optional[_Union[SurfaceChange, str]] = ..., modes: _Optional[_Iterable[int]] = ..., skipped: _Optional[int] = ...) -> None: ...

class SweepPlan(_message.Message):
    __slots__ = ["leave_at", "states"]
    LEAVE_AT_FIELD_NUMBER: _ClassVar[int]
    STATES_FIELD_NUMBER: _ClassVar[int]
    leave_at: SurfaceModes
    states: _containers.RepeatedCompositeFieldContainer[SurfaceModes]
    def __init__(self, states: _Optional[_Iterable[_Union[SurfaceModes, _Mapping]]] = ..., leave_at: _Optional[_Union[SurfaceModes, _Mapping]] = ...) -> None: ...

class SweepRequest(_message.Message):
    __slots__ = ["measured", "plan"]
    MEASURED_FIELD_NUMBER: _ClassVar[int]
    PLAN_FIELD_NUMBER: _ClassVar[int]
    measured: bool
    plan: SweepPlan
    def __init__(self, plan: _Optional[_Union[SweepPlan, _Mapping]] = ..., measured: bool = ...) -> None: ...

class SweepResponse(_message.Message):
    __slots__ = ["result", "step"]
    RESULT_FIELD_NUMBER: _ClassVar[int]
    STEP_FIELD_NUMBER: _ClassVar[int]
    result: SweepResult
    step: ProbeStep
    def __init__(self, step: _Optional[_Union[ProbeStep, _Mapping]] = ..., result: _Optional[_Union[SweepResult, _Mapping]] = ...) -> None: ...

class SweepResult(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class Timing(_message.Message):
    __slots__ = ["deadline_us", "link_us", "solve_us", "total_us", "wait_us"]
    DEADLINE_US_FIELD_NUMBER: _ClassVar[int]
    LINK_US_FIELD_NUMBER: _ClassVar[int]
    SOLVE_US_FIELD_NUMBER: _ClassVar[int]
    TOTAL_US_FIELD_NUMBER: _ClassVar[int]
    WAIT_US_FIELD_NUMBER: _ClassVar[int]
    deadline_us: int
    link_us: int
    solve_us: int
    total_us: int
    wait_us: int
    def __init__(self, wait_us: _Optional[int] = ..., solve_us: _Optional[int] = ..., link_us: _Optional[int] = ..., total_us: _Optional[int] = ..., deadline_us: _Optional[int] = ...) -> None: ...

class WatchRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class WatchSurfaceRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class WatchedDecision(_message.Message):
    __slots__ = ["decision", "skipped"]
    DECISION_FIELD_NUMBER: _ClassVar[int]
    SKIPPED_FIELD_NUMBER: _ClassVar[int]
    decision: Decision
    skipped: int
    def __init__(self, decision: _Optional[_Union[Decision, _Mapping]] = ..., skipped: _Optional[int] = ...) -> None: ...

class Objective(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class SampleFormat(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Outcome(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class SolveStatus(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class SurfaceChange(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class PowerSearchMethod(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class ModelVerdict(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
