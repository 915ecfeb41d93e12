"""Written from tzdata 2026.6 by `make build`. Do not edit."""

PLACES = """\
<+09>-9 Palau
<+10>-10 Chuuk Port_Moresby Truk Yap
<+11>-11 Bougainville Efate Guadalcanal Kosrae Noumea Pohnpei Ponape
<+11>-11<+12>,M10.1.0,M4.1.0/3 Norfolk
<+1245>-12:45<+1345>,M9.5.0/2:45,M4.1.0/3:45 Chatham
<+12>-12 Fiji Funafuti Kwajalein Majuro Nauru Tarawa Wake Wallis
<+13>-13 Apia Enderbury Fakaofo Kanton Tongatapu
<+14>-14 Kiritimati
<-06>6 Galapagos
<-06>6<-05>,M9.1.6/22,M4.1.6/22 Easter
<-08>8 Pitcairn
<-0930>9:30 Marquesas
<-09>9 Gambier
<-10>10 Rarotonga Tahiti
<-11>11 Niue
ChST-10 Guam Saipan
HST10 Honolulu Johnston
NZST-12NZDT,M9.5.0,M4.1.0/3 Auckland
SST11 Midway Pago_Pago Samoa
"""
