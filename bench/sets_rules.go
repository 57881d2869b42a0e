package main

// The members are random. The workloads read them back out of these rules.

//exprgen:rule sparseID(v int64)
const sparseIDRule = `v in [
	253454709, 325664383, 110773681, 774400755, 425264298, 514191760, 166400214, 96744404, 71420044, 21278532,
	431205069, 589915737, 985646722, 310714842, 859479167, 821587094, 63186545, 238293563, 558710037, 576255771,
	386810028, 297085726, 837245412, 185397122, 887846706, 114013443, 281019256, 230210706, 995869378, 27530394,
	890046123, 687934188, 866136364, 279445760, 859474321, 291786935, 207699913, 176972257, 332698856, 310999321,
	673209924, 931279528, 785865953, 917671681, 911101368, 944947300, 399854044, 93113010, 907085525, 650528509,
	362283145, 721233951, 416538651, 543263730, 267225931, 190900744, 265560210, 508511121, 300645129, 95934753,
	878195060, 929306547, 588022754, 902439933, 322386409, 7743104, 975892047, 313469978, 614574173, 756888058,
	947380926, 334752096, 910580406, 821635620, 545860680, 209514056, 444471180, 454977783, 643077375, 309456230,
	462828914, 484657422, 173216680, 250423644, 327611086, 278802584, 872514353, 856191906, 46426954, 87054116,
	49737870, 496787855, 672538987, 301112864, 557134663, 574045776, 695782642, 505990184, 752562794, 368125156,
	155759950, 723464489, 209995440, 71337767, 443234884, 980897326, 217615917, 681846573, 679318849, 473683308,
	296680058, 197250290, 382070361, 468070184, 802023599, 632185559, 344315614, 681216370, 599715932, 213365594,
	971000944, 347392221, 108425843, 901327173, 66153488, 760383680, 245746688, 297940578, 821586702, 625132991,
	660815157, 925671806, 254924751, 131152628, 355480474, 190631795, 312377537, 492867639, 27569485, 45968161,
	383416072, 748711458, 88702168, 961995127, 306753139, 789069193, 725004677, 351244744, 19528705, 346614880,
	310307597, 345397099, 164185459, 832407002, 699996564, 440693367, 924892308, 933625532, 666268040, 730191378,
	878243289, 83490180, 315046862, 663282153, 205530505, 960015039, 476894097, 313527603, 146498785, 268486325,
	409777070, 642966981, 170622577, 355738425, 615350773, 10089379, 390117072, 48100622, 488322035, 182071227,
	392120663, 841540510, 863663244, 389472211, 311744014, 613595951, 104262704, 471723527, 222518743, 455215547,
	984116389, 223249011, 121996651, 63715329, 66796611, 59346380, 791478100, 181108323, 639450656, 726737583,
	160675297, 651243197, 43907843, 586510044, 526850342, 625631856, 267424688, 345136007, 38197246, 131289905,
	896413845, 568268827, 314506937, 830852965, 439505324, 699663245, 215029068, 512993000, 216651832, 259697527,
	471173148, 440902542, 528215114, 39587990, 235215499, 452282567, 476206760, 266917158, 695178742, 954879051,
	459386403, 892330053, 231627349, 535345903, 201552176, 33984319, 39520110, 273153118, 272072630, 260263341,
	564441532, 223408617, 829267558, 248535428, 447894991, 933843482, 280984541, 152151118, 348981206, 55054738,
	956731343, 996468036, 337709738, 607033716, 125473180, 611720391, 432677216, 967390011, 701118467, 702198658,
	935119723, 849177008, 770251349, 799643760, 43490042, 530737723, 416045633, 99759871, 461824484, 226475011,
	998502271, 938242291, 614507640, 966111928, 992757398, 177656570, 361410316, 318047353, 705350667, 505978346,
	858461589, 967116599, 689872599, 338268564, 874912937, 450959922, 566961338, 231110042, 703013335, 860493774,
	736543777, 860179270, 288083908, 363494477, 990848913, 421102057, 532995178, 79865526, 921924949, 300734619
]`

//exprgen:rule denseID(v int64)
const denseIDRule = `v in [
	1984, 1642, 1684, 1195, 1045, 1404, 1920, 1634, 1130, 1785, 1275, 1683, 1876, 1061, 1890, 1171, 1704, 1650, 1475, 1582,
	1483, 1764, 1413, 1949, 1399, 1223, 1817, 1003, 1216, 1944, 1160, 1013, 1624, 1897, 1263, 1118, 1405, 1829, 1788, 1801,
	1390, 1898, 1227, 1563, 1054, 1899, 1206, 1165, 1687, 1622, 1338, 1838, 1913, 1575, 1792, 1803, 1482, 1937, 1539, 1450,
	1027, 1080, 1035, 1712, 1608, 1115, 1500, 1574, 1885, 1965, 1950, 1945, 1142, 1042, 1371, 1081, 1786, 1900, 1535, 1010,
	1304, 1857, 1355, 1847, 1076, 1087, 1556, 1464, 1959, 1210, 1806, 1318, 1397, 1239, 1776, 1498, 1987, 1409, 1097, 1079,
	1117, 1635, 1973, 1374, 1524, 1444, 1425, 1878, 1728, 1795, 1454, 1068, 1643, 1200, 1652, 1309, 1856, 1490, 1432, 1121,
	1966, 1571, 1999, 1380, 1166, 1180, 1723, 1152, 1334, 1506, 1346, 1264, 1554, 1004, 1727, 1172, 1005, 1663, 1319, 1123,
	1558, 1113, 1904, 1805, 1732, 1615, 1495, 1538, 1077, 1533, 1251, 1421, 1300, 1365, 1234, 1990, 1184, 1641, 1001, 1692,
	1955, 1967, 1320, 1557, 1478, 1960, 1581, 1312, 1518, 1883, 1451, 1627, 1632, 1452, 1401, 1144, 1257, 1789, 1611, 1370,
	1677, 1348, 1136, 1443, 1084, 1620, 1147, 1691, 1637, 1181, 1292, 1903, 1202, 1589, 1358, 1812, 1958, 1095, 1078, 1412,
	1661, 1183, 1337, 1669, 1808, 1871, 1178, 1307, 1023, 1618, 1020, 1536, 1772, 1090, 1367, 1100, 1162, 1186, 1598, 1507,
	1676, 1587, 1834, 1119, 1176, 1667, 1882, 1804, 1763, 1957, 1827, 1779, 1310, 1983, 1415, 1613, 1243, 1501, 1720, 1226,
	1317, 1376, 1235, 1794, 1550, 1842, 1542, 1462, 1902, 1831, 1410, 1837, 1290, 1448, 1848, 1602, 1968, 1823, 1188, 1553,
	1469, 1709, 1932, 1629, 1373, 1977, 1907, 1638, 1028, 1159, 1523, 1069, 1739, 1645, 1917, 1790, 1861, 1093, 1868, 1853,
	1770, 1655, 1488, 1724, 1067, 1872, 1244, 1070, 1306, 1135, 1048, 1167, 1407, 1595, 1697, 1970, 1560, 1551, 1268, 1018
]`

//exprgen:rule word8(v string)
const word8Rule = `v in [
	"hfydgbkcdibu", "tuwfxeun", "wxcrlw", "xreq", "egjpqcmffi", "mrvjmkfmbnai", "ajzecfdtahhrap", "rfoxwvwmkfqsgdp"
]`

//exprgen:rule word64(v string)
const word64Rule = `v in [
	"ljuntxbugiszv", "jzpukzchkdvwb", "kqplcfwbpqrtw", "bgvckzt", "wjdqqa", "htita", "bapweglhxxljmut", "bfnpcyqqjr",
	"jzgwwnkfgapniky", "unkytgiiqc", "mitj", "uetykczftcwgiv", "upyduka", "sgfchqddzkj", "svexcvfwxayyz", "vgibsk",
	"kxytlffygbbfvb", "iwvvpdgzemptrp", "klnxmbybfelh", "hlsgtvlm", "rwdhglfrg", "adgj", "xkrpbjzxzmfemto", "laoweoaxz",
	"wngdkjtrbcpfvqb", "thtkta", "vamnhzsetbeftjh", "xkrulfxlvr", "slitkrbrelsgpp", "cutgf", "rwetbr", "cwbzterfi",
	"bjpigupyjqwyb", "jnbalq", "lcgnvcznzbjgv", "fgwxcca", "jqqq", "ccqukvfugq", "rbwbcenedyqkqkv", "essdsutc",
	"afbyirunyjsly", "qlroht", "fpusrasrsgi", "vsxtwokfjfkjk", "grptjilvfkdhzku", "fodjbqa", "auvr", "hhlumm",
	"uoxnjqc", "zbdfbnamf", "vxbrhlkqlv", "alldym", "gplsnrxcmfcom", "gyacjdeeooxl", "nkmvjzmxdzkmqcwp", "wlhstfnjdk",
	"bqyuvvhtfyph", "lnonrvdpawny", "pxxigekle", "rwsvpytz", "pmxplt", "yzbxzvnistwf", "rfaovsjebahyke", "koshizbvc"
]`

//exprgen:rule word500(v string)
const word500Rule = `v in [
	"odxx", "hhpzrcrtffgagq", "ghaqpklismsewykv", "wdtiidbkwbymcg", "hbpxmlcyuwcexow", "nqmwdfebfuorqpo", "snhuiisai", "wskwjzwzdf",
	"ygfwymvreuft", "grcrxczjacqovduq", "iigy", "gdzismiqiadmltzf", "ptxkwxgphfyfkxb", "gxroqke", "flsqnxolkwyyc", "opiiedwvixotqupw",
	"cilxrdtjtaf", "qfvmpfbkhu", "mrfgpwv", "jmikngwubxv", "byrgxbqpkiyyy", "elbw", "mnzlhlolmsamxee", "niyfwxoqllz",
	"dzyfejtqvyecp", "wrbvwitxgyanni", "fadenzziroy", "ukirx", "ofakiiimkbstfni", "dhsddptinxdmn", "oquosfvpqfjlivuc", "vqtuxqwgjvw",
	"rzmiroyqkbkztol", "lehhtltcinoj", "nqfswmhmjzkxei", "ggpdupsfcit", "ekmk", "xectqbolf", "lxlclqrdrovoqtw", "fexuknzerjo",
	"zwusffhxoguner", "jfrz", "tzkeqvh", "wnxdblqjf", "dxjxguftcqx", "kcaeetcfsifbvk", "uiopexdqk", "tivujbqa",
	"ovizaqlcwiut", "xryz", "ozvcpnoqprxp", "sbqgvvsfm", "jtlpwbiengrnl", "gxniw", "sxsodfd", "xwvvzxcxpemsdh",
	"srfxzff", "ieywi", "jczswzz", "nmojq", "gcmoouyzqp", "ijxlgigphxrgpkn", "lphzih", "aretuhqqbtu",
	"ovymqsawt", "hyecgngf", "dpzyje", "zeyq", "lwusmiz", "kmgm", "enfjddhd", "mmyxigfk",
	"cisxuqtxajouolq", "hxmxvjvnpkcnmxtu", "zvayeaprlkettn", "jlprgzh", "celgrhxide", "tnxpfdua", "dqdzn", "vxegj",
	"dwzelvfwws", "aspsjnhpftw", "upqaxhziiy", "psfdbzcwkhzqs", "yqfnyrvepouvznqj", "kepvy", "oewfgdmhmyxiiy", "bloua",
	"zkyp", "vsznfsxfyzn", "vlyqqv", "jztvtpqn", "muxvnzfvfdgoelsv", "lbqoaqwlqnxygyv", "mqjtezamqeeds", "kjbzpubqjpqjnro",
	"dwafhks", "epqzcji", "gtbusrgs", "hqbwbhkhsbvf", "tkesfmkvjbpoiwfp", "luaghqfk", "tzhay", "bzuxy",
	"xojlwf", "rszepbnzgxvuuk", "kzbveywm", "yyarf", "ggcgsbpyt", "kmin", "uanmxqbjgye", "umpcqn",
	"owoenqhgiclvc", "fyqqedllkqf", "xjuviiisjasvcv", "gshnhxvesiwe", "fcjefsedzm", "sgyc", "gamkeiqlsdibez", "kcstpbwsvriwcxt",
	"inffhslpymp", "shntm", "bfnprplfre", "peizay", "ewveq", "jzpjeqoksfltsyb", "qfsgvkkfwxx", "sqhtka",
	"ctzwlxukrstar", "zkktnqm", "rfxfb", "futknaqilrejeun", "yeuzh", "ctcakyraidfvxhjb", "zycbxbe", "ykvgrnnvrrk",
	"fqji", "xbyyrjjkdookshby", "oagipgvlvlhnkkif", "tqhmu", "dgjtlppwosn", "sykpvjlzaockb", "mkhys", "xmooxzjqgbzr",
	"jlvibcc", "alrrd", "imtwzxh", "xsygjzx", "fsbperw", "lisiuc", "htkosi", "mqmcxoeyqjcsmkqx",
	"tbfpunnqppmcbzq", "wgjtxkwersz", "wsij", "sbaextbil", "veckfrbdbwtnt", "vctpmnxbavzxxd", "ugsto", "zbnvcfuup",
	"buewdwaru", "qbctxkqkjbfhpmp", "riub", "ayfxcagusa", "qeagjekfxwdynbs", "trjcfqof", "yxvztkjtcezjw", "ddurzckzcuudzumu",
	"cquwwmwcayihyzm", "dlmojdqlnsmhw", "nrhrqh", "fgwasb", "xdbjy", "gojhhsiznlwo", "wplwydabi", "sndrbotrvuolktm",
	"yjeciypg", "bdxvwbvuda", "hsprvvllqufxbwy", "fkduhzbunqrtng", "lanwd", "nwiaa", "icezugdoc", "vrmdhm",
	"evlugw", "xzxbip", "bckwt", "brixfwkaofyiqzcx", "mlfkaaubesaw", "ttloklox", "ueyznnweo", "lptwjqkc",
	"qfesqkkbyhjnb", "deqx", "xbykhludpr", "wuhndhk", "ithdxrpzwgryy", "hvgcg", "vwevmnwvgo", "qnqalpcd",
	"nmesslotawj", "ezmzki", "ojba", "mblkr", "kehnqns", "humaqdqvqgta", "dgsza", "eyzomoikjc",
	"ooncwpsvpwnd", "xykopvkrfav", "eeyipx", "tsyhvuaka", "ncxbkrgrov", "xcefjglityktcgy", "ouhjhahnfyp", "mxvitcmm",
	"ksgiunyodsxiatk", "uhcxzkijklqoiv", "wohnwymtfmovju", "htgaxkcsqjyq", "parewex", "zspqr", "dxvbdfmrzmbzbjx", "wljisj",
	"qntdni", "kvvkqmaqgtz", "ngnhwixr", "dgfloqa", "mftinsqvuwd", "qrgexxee", "bfgxiptixc", "krjnbnjcajlpwq",
	"nhsbtrifmzcg", "wuiwvmppvljchtv", "umnohcippwsho", "pvoadenmiwvz", "dbxrmleqwrgd", "ueir", "epwesfxpuwzba", "dmpnz",
	"tikbjvjektq", "glzpwgntqvy", "rsao", "ipziivyreptkgd", "yainrgbgihvfgvjw", "snysxdsrehb", "pjhjqtcsvhoslu", "ravarjntximxi",
	"xxcqtdncc", "shrqgm", "xdcfoxazjkt", "xfbxxreckfkiad", "ssoixnrp", "agblryfsnafrip", "dxtulpqpulkicq", "qtrhhihwiskcfuhm",
	"crkwrb", "ufsxibebqyzz", "ihizvr", "ctywjkr", "eixgty", "fpwanfs", "ipjdpu", "nlzfjspa",
	"chhhhkgsiojkdusg", "cxciqlfox", "vmmosyrtdnqagm", "tikmmzb", "rszycckxbdlp", "jejw", "klajjofkfxbh", "rqfdhjhfata",
	"rkizueswbrjyuvb", "wyxnqszdxwz", "sipjhxftio", "aaczqo", "hzbgm", "ghmewd", "cocos", "zbuyqmyasdbdu",
	"ytrfkhzqzoym", "yvesy", "sojcqxtyuy", "gfdjesn", "okzrzau", "thardfqflpyf", "dweygbcxkxyslcg", "bmfllvqmjabowq",
	"uzkmsdna", "ejkqsv", "iziccnovjqtdopi", "wtnpxehryjcztxb", "tgeaifdgpn", "cbxp", "veyn", "avpqq",
	"phdfz", "siaqkzqkgemcthrh", "xzphp", "dqdzllonfhttsqgg", "hjmcq", "ceywexnseob", "ggnedxtzljvrwth", "avwajkevmddr",
	"jcmyl", "mqpgkxzfuhpjbw", "rezxhizriuowj", "qhnxkbhskxs", "ajahf", "cvha", "wyrkqegctp", "cxqchvycqlpydhw",
	"ymqa", "yfog", "ptkgupgzrodsod", "bycydrowsohh", "jelfabammdh", "rbkcaghocst", "obmlo", "qznngzeocpfo",
	"qdnxjjrxjproab", "nvtdpewrvunxkf", "fvsnk", "jxkawmx", "lena", "uzlsxpsqqkpz", "crnzyshibtivu", "nytetisa",
	"kjbvztbciejgmlo", "fdbzfy", "xjfe", "oyuogdrtkuv", "fhdoxuhnp", "rxkejiqmduyfr", "boeiwgwcsyysi", "jpkytdbumsb",
	"rtkm", "aclbwbfroavl", "fbgiywtgbpsbckn", "zhok", "dpeaupyjp", "wmtcfa", "niodzqgtudup", "mpfkjffudnupc",
	"lwxvuhcxozjglrz", "xmxo", "fhmucd", "kdaxixjchrxpgtsi", "ugjitmln", "oiostbevkgfkdrh", "zvmvfb", "qkvzkatmusdvvt",
	"oicbuqhonsnb", "gzjehfkwobukb", "xjukmtem", "olimkiaxhvdjbpj", "kaikadmzpeaj", "yxngiknttf", "plgci", "gyvovhagvvlhmn",
	"qhznfwvwtcpnrco", "lmxfzaxmsst", "emrbxuznr", "jqhrkvwdjelxpti", "ofeo", "yozsdvkdpbqy", "lijkvtzz", "ghqwhsrwngyi",
	"bgglf", "hylzud", "cchq", "ndwfcx", "dlsuwjv", "rrbt", "ysnzfuftkeffsrjh", "dhqfvx",
	"mdunapvfit", "jsclhglnts", "nbeehirjt", "vgvjoldfqr", "pdgyju", "ljraxzzb", "urwihizooxzivbh", "tydgfysjdfarp",
	"ugxjbsllfrcckvx", "iidmzdyfzqjhdkfu", "nedkpkkyxelxqp", "fwuzcjhqmwagv", "glkeivowvbjd", "yydnjrqrqej", "yptzoklaxcj", "brrfmpdxckfjzah",
	"arhpanwqfjr", "bslsyiwbldn", "jqishlsuage", "jmiyktgofvnync", "zswldwnn", "nkifmax", "mosp", "eslxi",
	"ofgqouaapfgl", "gqxdhurxljcep", "pndqq", "fwkfiqr", "uwxfamciyweehkt", "egyn", "umwnhr", "rhcluen",
	"noieqdivznr", "ljcotysn", "ylyswvdlk", "svrotav", "kifwmnvgag", "ykxgwaim", "vqsx", "itknmbxppgzfwt",
	"dvegapcp", "reokicxcs", "drsy", "pustpx", "ssnouifkypwqryw", "rjlyddrggkc", "lbgcrbi", "gpxxosm",
	"jchmzk", "dhquevpschkpyulq", "gduqkqgwnsowxrm", "qbmltrl", "zqmmpjilpfxoc", "lpkwit", "sjlljxd", "gfvstvwqsyxlkknm",
	"pppupgj", "fgmxnwmvrfuwcr", "adomyddazlonj", "jdeswwznkaeaasyv", "rpgyvjsiltiykw", "uesfjmuswjlr", "hsdthmuqkrh", "nmqnfqdlwnwesdmi",
	"qvcpingb", "gcsvq", "smskesrajq", "mgtdoktreqssutp", "dfykriqhblntfa", "spbe", "dpdko", "nehqszbmddizdgt",
	"mobirwbopmoq", "wydnpqnvkwadajbe", "majil", "kfwjnpfyamudpppu", "hlcngkignrrmiwt", "cgerlpkzb", "sqjyumjcj", "skex",
	"hunwbqtgl", "tdbcpj", "ifdavmxmiuyselz", "racmpqlbtu", "tuepus", "bwvewa", "apuah", "yxikxqqj",
	"gxkgoedzht", "tfxngmi", "bcdlxdbezgilr", "fcfcoxoot", "ushgei", "nkeqn", "zaczkywdwe", "brfkyhlzsxpy",
	"viznnohbdftmlnuf", "aoaspwihdshpwp", "jasklc", "ryvcb", "rirxjnewd", "wecxla", "bupnv", "krthllmojnwby",
	"voixeflqpibmqypg", "mdbbavwzum", "bdyrodsdjoequlpk", "icrsmlnifdpwiu", "cmlzfugyocjmao", "lbpyhxodcjcuocum", "eigqujvdv", "grzf",
	"bfexenntsik", "zuuwbdf", "mvryuszgfvelrfsy", "whwaw", "piqgreevsnwurjpn", "eser", "cdcye", "ujovwrhrh",
	"cvztqodioimo", "bkxburqluoge", "pspmv", "jbsharshoh"
]`
