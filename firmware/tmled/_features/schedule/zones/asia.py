"""Written from tzdata 2026.6 by `make build`. Do not edit."""

PLACES = """\
<+0330>-3:30 Tehran
<+03>-3 Aden Amman Baghdad Bahrain Damascus Istanbul Kuwait Qatar Riyadh
<+0430>-4:30 Kabul
<+04>-4 Baku Dubai Muscat Tbilisi Yerevan
<+0530>-5:30 Colombo
<+0545>-5:45 Kathmandu Katmandu
<+05>-5 Almaty Aqtau Aqtobe Ashgabat Ashkhabad Atyrau Dushanbe Oral Qostanay Qyzylorda Samarkand
<+05>-5 Tashkent Yekaterinburg
<+0630>-6:30 Rangoon Yangon
<+06>-6 Bishkek Dacca Dhaka Kashgar Omsk Thimbu Thimphu Urumqi
<+07>-7 Bangkok Barnaul Ho_Chi_Minh Hovd Krasnoyarsk Novokuznetsk Novosibirsk Phnom_Penh Saigon
<+07>-7 Tomsk Vientiane
<+08>-8 Brunei Choibalsan Irkutsk Kuala_Lumpur Kuching Singapore Ulaanbaatar Ulan_Bator
<+09>-9 Chita Dili Khandyga Yakutsk
<+10>-10 Ust-Nera Vladivostok
<+11>-11 Magadan Sakhalin Srednekolymsk
<+12>-12 Anadyr Kamchatka
CST-8 Chongqing Chungking Harbin Macao Macau Shanghai Taipei
EET-2EEST,M3.4.4/50,M10.4.4/50 Gaza Hebron
EET-2EEST,M3.5.0/0,M10.5.0/0 Beirut
EET-2EEST,M3.5.0/3,M10.5.0/4 Famagusta Nicosia
HKT-8 Hong_Kong
IST-2IDT,M3.4.4/26,M10.5.0 Jerusalem Tel_Aviv
IST-5:30 Calcutta Kolkata
JST-9 Tokyo
KST-9 Pyongyang Seoul
PKT-5 Karachi
PST-8 Manila
WIB-7 Jakarta Pontianak
WIT-9 Jayapura
WITA-8 Makassar Ujung_Pandang
"""
