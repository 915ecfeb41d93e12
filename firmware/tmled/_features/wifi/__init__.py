"""Joins a Wi-Fi network, or makes one."""
