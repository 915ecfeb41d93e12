"""A config with an admin password, as somebody would write it."""

ADMIN, WIFI, OLD_WIFI = "open-sesame", "hunter2-sésame", "my-old-router"
TEXT = f"""{{
  // The porch. Its Wi-Fi is {WIFI}, too.
  "strips": [
    {{"chip": "TM1814", "pin": 2, "pixels": 8, "current_ma": 20}}  // under the gutter
  ],
  "Power_Limit_mA": 2000,
  "gamma": 1, "fade_ms": 0,
  "presets": {{"red": {{"effect": "solid", "color": "red"}},}},
  "wifi": {{
    "ssid": "home",
    # "password": "{OLD_WIFI}",
    "password": "{WIFI}"
  }},
  "web": true,
  "admin": {{"password": "{ADMIN}"}}
}}
"""
