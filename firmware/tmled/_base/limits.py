"""The limits that code and configs have in common."""

MAX_STRIP_PIXELS = 4096
MAX_LANES = 16
MAX_GROUPS = 9  # of a bank: five pins that `set` reaches, and four of side-set
MAX_GPIO = 47
MAX_STATE_MACHINE = 11
MIN_GAMMA = 0.1
MAX_GAMMA = 5
WARMEST_K = 1000
COLDEST_K = 10_000

MAX_OUTPUTS = 16
MAX_OUTPUT_PIXELS = 65535
MAX_SEGMENTS = 32
MAX_PANELS = 64
MAX_MAP_ENTRIES = 4096
MAX_PICTURE_PIXELS = 16_384  # of a matrix of panels, with its gaps
MAX_PRESETS = 64
MAX_SCENE_BYTES = 4096  # as JSON, of one that is saved
MAX_NAME_CHARS = 40
MAX_PLAYLIST_ENTRIES = 100
MAX_ROUNDS = 10_000
MAX_PASSES = 1000
MIN_DURATION_S = 0.1
MAX_DURATION_S = 86_400
MAX_FADE_MS = 3_600_000
USUAL_TIMER_S = 1800
MAX_TIMER_S = 15_300  # as WLED's nightlight has it. A schedule's fade may be as long.
MAX_POWER_MA = 500_000
MIN_SUPPLY_V = 3
MAX_SUPPLY_V = 48

MAX_SPEED = 20
MAX_SEED = 999_999_999
MAX_TEXT_CHARS = 200
MAX_PALETTE_STOPS = 32
MAX_BULB_PIXELS = 256  # and in a gap
PIECE_BITS = 8
PIECE_PIXELS = 1 << PIECE_BITS  # of an image, in RAM at a time

MAX_LISTED_FILES = 100  # of the sequences in the flash and on a card

MAX_SSID_BYTES = 32
MAX_PASSWORD_CHARS = 64
MAX_HOSTNAME_CHARS = 32
MAX_SENDERS = 16  # in a list of those that are heard
WEB_PORT = 80  # the only one that WLED's clients try

MAX_SCHEDULE_ENTRIES = 24
MAX_TIME_CHARS = 60  # of a time, days, dates or a zone, as typed
MAX_HOST_CHARS = 100

MAX_CONFIG_BYTES = 16_384
MAX_EFFECT_FILES = 8
MAX_EFFECT_FILE_BYTES = 8192  # since to compile one takes several times its size in RAM
MAX_VERSION = 9999  # that a config or a stored file may claim

MAX_WAIT_MS = 1000  # for a line, after which show() is left to say what is wrong
