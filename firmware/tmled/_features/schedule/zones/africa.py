"""Written from tzdata 2026.6 by `make build`. Do not edit."""

PLACES = """\
<+00>0 Casablanca El_Aaiun
CAT-2 Blantyre Bujumbura Gaborone Harare Juba Khartoum Kigali Lubumbashi Lusaka Maputo Windhoek
CET-1 Algiers Tunis
CET-1CEST,M3.5.0,M10.5.0/3 Ceuta
EAT-3 Addis_Ababa Asmara Asmera Dar_es_Salaam Djibouti Kampala Mogadishu Nairobi
EET-2 Tripoli
EET-2EEST,M4.5.5/0,M10.5.4/24 Cairo
GMT0 Abidjan Accra Bamako Banjul Bissau Conakry Dakar Freetown Lome Monrovia Nouakchott Ouagadougou
GMT0 Sao_Tome Timbuktu
SAST-2 Johannesburg Maseru Mbabane
WAT-1 Bangui Brazzaville Douala Kinshasa Lagos Libreville Luanda Malabo Ndjamena Niamey Porto-Novo
"""
