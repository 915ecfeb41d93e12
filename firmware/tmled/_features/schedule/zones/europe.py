"""Written from tzdata 2026.6 by `make build`. Do not edit."""

PLACES = """\
<+03>-3 Istanbul Minsk
<+04>-4 Astrakhan Samara Saratov Ulyanovsk
CET-1CEST,M3.5.0,M10.5.0/3 Amsterdam Andorra Belgrade Berlin Bratislava Brussels Budapest Busingen
CET-1CEST,M3.5.0,M10.5.0/3 Copenhagen Gibraltar Ljubljana Luxembourg Madrid Malta Monaco Oslo Paris
CET-1CEST,M3.5.0,M10.5.0/3 Podgorica Prague Rome San_Marino Sarajevo Skopje Stockholm Tirane Vaduz
CET-1CEST,M3.5.0,M10.5.0/3 Vatican Vienna Warsaw Zagreb Zurich
EET-2 Kaliningrad
EET-2EEST,M3.5.0/3,M10.5.0/4 Athens Bucharest Chisinau Helsinki Kiev Kyiv Mariehamn Nicosia Riga
EET-2EEST,M3.5.0/3,M10.5.0/4 Sofia Tallinn Tiraspol Uzhgorod Vilnius Zaporozhye
GMT0BST,M3.5.0/1,M10.5.0 Belfast Guernsey Isle_of_Man Jersey London
IST-1GMT0,M10.5.0,M3.5.0/1 Dublin
MSK-3 Kirov Moscow Simferopol Volgograd
WET0WEST,M3.5.0/1,M10.5.0 Lisbon
"""
