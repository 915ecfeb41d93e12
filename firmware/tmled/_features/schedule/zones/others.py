"""Written from tzdata 2026.6 by `make build`. Do not edit."""

PLACES = """\
<+00>0<+02>-2,M3.5.0/1,M10.5.0/3 Antarctica/Troll
<+01>-1 Etc/GMT-1
<+02>-2 Etc/GMT-2
<+0330>-3:30 Iran
<+03>-3 Antarctica/Syowa Etc/GMT-3 Turkey
<+04>-4 Etc/GMT-4 Indian/Mahe Indian/Mauritius Indian/Reunion
<+05>-5 Antarctica/Mawson Antarctica/Vostok Etc/GMT-5 Indian/Kerguelen Indian/Maldives
<+0630>-6:30 Indian/Cocos
<+06>-6 Etc/GMT-6 Indian/Chagos
<+07>-7 Antarctica/Davis Etc/GMT-7 Indian/Christmas
<+0845>-8:45 Australia/Eucla
<+08>-8 Antarctica/Casey Etc/GMT-8 Singapore
<+09>-9 Etc/GMT-9
<+1030>-10:30<+11>-11,M10.1.0,M4.1.0 Australia/LHI Australia/Lord_Howe
<+10>-10 Antarctica/DumontDUrville Etc/GMT-10
<+11>-11 Etc/GMT-11
<+1245>-12:45<+1345>,M9.5.0/2:45,M4.1.0/3:45 NZ-CHAT
<+12>-12 Etc/GMT-12 Kwajalein
<+13>-13 Etc/GMT-13
<+14>-14 Etc/GMT-14
<-00>0 Factory
<-01>1 Atlantic/Cape_Verde Etc/GMT+1
<-01>1<+00>,M3.5.0/0,M10.5.0/1 Atlantic/Azores
<-02>2 Atlantic/South_Georgia Brazil/DeNoronha Etc/GMT+2
<-03>3 Antarctica/Palmer Antarctica/Rothera Atlantic/Stanley Brazil/East Etc/GMT+3
<-04>4 Brazil/West Etc/GMT+4
<-04>4<-03>,M9.1.6/24,M4.1.6/24 Chile/Continental
<-05>5 Brazil/Acre Etc/GMT+5
<-06>6 Etc/GMT+6
<-06>6<-05>,M9.1.6/22,M4.1.6/22 Chile/EasterIsland
<-07>7 Etc/GMT+7
<-08>8 Etc/GMT+8
<-09>9 Etc/GMT+9
<-10>10 Etc/GMT+10
<-11>11 Etc/GMT+11
<-12>12 Etc/GMT+12
ACST-9:30 Australia/Darwin Australia/North
ACST-9:30ACDT,M10.1.0,M4.1.0/3 Australia/Adelaide Australia/Broken_Hill Australia/South
ACST-9:30ACDT,M10.1.0,M4.1.0/3 Australia/Yancowinna
AEST-10 Australia/Brisbane Australia/Lindeman Australia/Queensland
AEST-10AEDT,M10.1.0,M4.1.0/3 Antarctica/Macquarie Australia/ACT Australia/Canberra Australia/Currie
AEST-10AEDT,M10.1.0,M4.1.0/3 Australia/Hobart Australia/Melbourne Australia/NSW Australia/Sydney
AEST-10AEDT,M10.1.0,M4.1.0/3 Australia/Tasmania Australia/Victoria
AKST9AKDT,M3.2.0,M11.1.0 US/Alaska
AST4ADT,M3.2.0,M11.1.0 Atlantic/Bermuda Canada/Atlantic
AWST-8 Australia/Perth Australia/West
CET-1CEST,M3.5.0,M10.5.0/3 Arctic/Longyearbyen Atlantic/Jan_Mayen CET MET Poland
CST-8 PRC ROC
CST5CDT,M3.2.0/0,M11.1.0/1 Cuba
CST6 Canada/Mountain Canada/Saskatchewan Mexico/General
CST6CDT,M3.2.0,M11.1.0 CST6CDT US/Central US/Indiana-Starke
EAT-3 Indian/Antananarivo Indian/Comoro Indian/Mayotte
EET-2 Libya
EET-2EEST,M3.5.0/3,M10.5.0/4 EET
EET-2EEST,M4.5.5/0,M10.5.4/24 Egypt
EST5 Canada/Central EST Jamaica
EST5EDT,M3.2.0,M11.1.0 Canada/Eastern EST5EDT US/East-Indiana US/Eastern US/Michigan
GMT0 Atlantic/Reykjavik Atlantic/St_Helena Etc/GMT Etc/GMT+0 Etc/GMT-0 Etc/GMT0 Etc/Greenwich GMT
GMT0 GMT+0 GMT-0 GMT0 Greenwich Iceland
GMT0BST,M3.5.0/1,M10.5.0 GB GB-Eire
HKT-8 Hongkong
HST10 HST US/Hawaii
HST10HDT,M3.2.0,M11.1.0 US/Aleutian
IST-1GMT0,M10.5.0,M3.5.0/1 Eire
IST-2IDT,M3.4.4/26,M10.5.0 Israel
JST-9 Japan
KST-9 ROK
MSK-3 W-SU
MST7 Canada/Pacific Canada/Yukon MST Mexico/BajaSur US/Arizona
MST7MDT,M3.2.0,M11.1.0 MST7MDT Navajo US/Mountain
NST3:30NDT,M3.2.0,M11.1.0 Canada/Newfoundland
NZST-12NZDT,M9.5.0,M4.1.0/3 Antarctica/McMurdo Antarctica/South_Pole NZ
PST8PDT,M3.2.0,M11.1.0 Mexico/BajaNorte PST8PDT US/Pacific
SST11 US/Samoa
UTC0 Etc/UCT Etc/UTC Etc/Universal Etc/Zulu UCT UTC Universal Zulu
WET0WEST,M3.5.0/1,M10.5.0 Atlantic/Canary Atlantic/Faeroe Atlantic/Faroe Atlantic/Madeira Portugal
WET0WEST,M3.5.0/1,M10.5.0 WET
"""
