"""Written from tzdata 2026.6 by `make build`. Do not edit."""

PLACES = """\
<-02>2 Noronha
<-02>2<-01>,M3.5.0/-1,M10.5.0/0 Godthab Nuuk Scoresbysund
<-03>3 Araguaina Argentina/Buenos_Aires Argentina/Catamarca Argentina/ComodRivadavia
<-03>3 Argentina/Cordoba Argentina/Jujuy Argentina/La_Rioja Argentina/Mendoza Argentina/Rio_Gallegos
<-03>3 Argentina/Salta Argentina/San_Juan Argentina/San_Luis Argentina/Tucuman Argentina/Ushuaia
<-03>3 Asuncion Bahia Belem Buenos_Aires Catamarca Cayenne Cordoba Coyhaique Fortaleza Jujuy Maceio
<-03>3 Mendoza Montevideo Paramaribo Punta_Arenas Recife Rosario Santarem Sao_Paulo
<-03>3<-02>,M3.2.0,M11.1.0 Miquelon
<-04>4 Boa_Vista Campo_Grande Caracas Cuiaba Guyana La_Paz Manaus Porto_Velho
<-04>4<-03>,M9.1.6/24,M4.1.6/24 Santiago
<-05>5 Bogota Eirunepe Guayaquil Lima Porto_Acre Rio_Branco
AKST9AKDT,M3.2.0,M11.1.0 Anchorage Juneau Metlakatla Nome Sitka Yakutat
AST4 Anguilla Antigua Aruba Barbados Blanc-Sablon Curacao Dominica Grenada Guadeloupe Kralendijk
AST4 Lower_Princes Marigot Martinique Montserrat Port_of_Spain Puerto_Rico Santo_Domingo
AST4 St_Barthelemy St_Kitts St_Lucia St_Thomas St_Vincent Tortola Virgin
AST4ADT,M3.2.0,M11.1.0 Glace_Bay Goose_Bay Halifax Moncton Thule
CST5CDT,M3.2.0/0,M11.1.0/1 Havana
CST6 Bahia_Banderas Belize Chihuahua Costa_Rica Edmonton El_Salvador Guatemala Inuvik Managua Merida
CST6 Mexico_City Monterrey Regina Swift_Current Tegucigalpa Yellowknife
CST6CDT,M3.2.0,M11.1.0 Chicago Indiana/Knox Indiana/Tell_City Knox_IN Matamoros Menominee
CST6CDT,M3.2.0,M11.1.0 North_Dakota/Beulah North_Dakota/Center North_Dakota/New_Salem Ojinaga
CST6CDT,M3.2.0,M11.1.0 Rankin_Inlet Resolute
EST5 Atikokan Cancun Cayman Coral_Harbour Jamaica Panama Rainy_River Winnipeg
EST5EDT,M3.2.0,M11.1.0 Detroit Fort_Wayne Grand_Turk Indiana/Indianapolis Indiana/Marengo
EST5EDT,M3.2.0,M11.1.0 Indiana/Petersburg Indiana/Vevay Indiana/Vincennes Indiana/Winamac
EST5EDT,M3.2.0,M11.1.0 Indianapolis Iqaluit Kentucky/Louisville Kentucky/Monticello Louisville
EST5EDT,M3.2.0,M11.1.0 Montreal Nassau New_York Nipigon Pangnirtung Port-au-Prince Thunder_Bay
EST5EDT,M3.2.0,M11.1.0 Toronto
GMT0 Danmarkshavn
HST10HDT,M3.2.0,M11.1.0 Adak Atka
MST7 Creston Dawson Dawson_Creek Fort_Nelson Hermosillo Mazatlan Phoenix Vancouver Whitehorse
MST7MDT,M3.2.0,M11.1.0 Boise Cambridge_Bay Ciudad_Juarez Denver Shiprock
NST3:30NDT,M3.2.0,M11.1.0 St_Johns
PST8PDT,M3.2.0,M11.1.0 Ensenada Los_Angeles Santa_Isabel Tijuana
"""
