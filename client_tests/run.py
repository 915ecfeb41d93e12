"""Installs the clients, and runs these tests in a network namespace that has only loopback.

Its arguments are passed to pytest.
"""

import shutil
import subprocess
import sys
from pathlib import Path

from environments import install_clients

# The user is root inside the namespace, which lets the board have port 80.
UNSHARE = ["unshare", "--map-root-user", "--net"]
WITH_LOOPBACK_UP = ["sh", "-c", 'ip link set lo up && exec "$@"', "sh"]


def main():
    isolated = UNSHARE + WITH_LOOPBACK_UP
    if not shutil.which("unshare") or subprocess.call([*isolated, "true"]):
        sys.exit("These tests need Linux with `unshare`, `ip` and unprivileged user namespaces.")
    install_clients()
    pytest = [sys.executable, "-m", "pytest", "-q", Path(__file__).parent, *sys.argv[1:]]
    sys.exit(subprocess.call(isolated + pytest))


if __name__ == "__main__":
    main()
