"""The wheel carries this as tmled/__init__.pyi, for editors that skip an `if False` block."""

from tmled import controller as controller
from tmled import effects as effects
from tmled._driver.strips.adafruit import AdafruitPixels as AdafruitPixels
from tmled._driver.strips.bank import TM1908Bank as TM1908Bank
from tmled._driver.strips.parallel import Parallel as Parallel
from tmled._driver.strips.sk6812rgbw import SK6812RGBW as SK6812RGBW
from tmled._driver.strips.strip import Strip
from tmled._driver.strips.tm1814 import TM1814 as TM1814
from tmled._driver.strips.tm1825 import TM1825 as TM1825
from tmled._driver.strips.tm1829 import TM1829 as TM1829
from tmled._driver.strips.tm1908 import TM1908 as TM1908
from tmled._driver.strips.tm1914 import TM1914 as TM1914

__version__: str
__all__ = ("TM1814", "TM1825", "TM1908", "TM1923", "TM1925")

class TM1923(Strip): ...
class TM1925(Strip): ...

# Any further chip is a strip, with no line of its own here.
def __getattr__(name: str) -> type[Strip]: ...
