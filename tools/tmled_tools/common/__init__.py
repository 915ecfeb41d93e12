"""What every job uses: the project's files, its boards, errors, and writing a file whole."""
