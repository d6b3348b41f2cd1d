/** The first level of GB 2312 is in the order of its readings. Each of these is the first character of a run with one reading. */
const RUNS = `
  啊a 埃ai 鞍an 肮hang 昂ang 凹ao 芭ba 白bai 斑ban 邦bang 苞bao 杯bei 奔ben 崩beng 逼bi 鞭bian 标biao 鳖bie 瘪pie
  彬bin 兵bing 玻bo 捕bu 擦ca 猜cai 餐can 苍cang 操cao 厕ce 层ceng 插cha 拆chai 搀chan 颤zhan 昌chang 超chao
  车che 郴chen 撑cheng 吃chi 充chong 抽chou 初chu 揣chuai 川chuan 疮chuang 吹chui 春chun 戳chuo 疵ci 聪cong
  凑cou 粗cu 蹿cuan 摧cui 村cun 磋cuo 搭da 呆ai 歹dai 耽dan 当dang 刀dao 德de 蹬deng 堤di 颠dian 碉diao 跌die
  丁ding 丢diu 东dong 兜dou 都du 端duan 堆dui 墩dun 掇duo 蛾e 恩en 而er 发fa 藩fan 坊fang 菲fei 芬fen 丰feng 佛fo
  否fou 夫fu 噶ge 嘎ga 该gai 干gan 冈gang 篙gao 哥ge 给gei 根gen 耕geng 工gong 钩gou 辜gu 刮gua 乖guai 棺guan
  光guang 瑰gui 辊gun 锅guo 哈ha 骸hai 酣han 汉yi 夯hang 壕hao 呵he 嘿mo 黑hei 痕hen 哼heng 轰hong 喉hou 呼hu
  花hua 槐huai 坏pi 欢huan 荒huang 灰hui 荤hun 豁huo 击ji 嘉jia 歼jian 僵jiang 蕉jiao 揭jie 巾jin 劲jing
  炯jiong 揪jiu 鞠ju 捐juan 撅jue 均jun 喀ke 咖ka 卡qia 咯ge 开kai 刊kan 康kang 考kao 坷ke 肯ken 坑keng 吭hang
  空kong 抠kou 枯ku 跨kua 块kuai 宽kuan 匡kuang 亏yu 盔kui 坤kun 括gua 扩kuo 垃la 莱lai 蓝lan 琅lang 捞lao 姥mu
  酪luo 涝lao 勒le 雷lei 棱leng 厘li 俩lia 联lian 粮liang 撩liao 列lie 猎xi 琳lin 拎ling 溜liu 龙long 楼lou 芦lu
  峦luan 掠lue 抡lun 萝luo 妈ma 埋mai 瞒man 芒mang 猫mao 么me 玫mei 门men 萌meng 眯mi 棉mian 苗miao 蔑mie 民min
  明ming 谬miu 摸mo 谋mou 拇mu 拿na 氖nai 南nan 囊nang 挠nao 呢ni 馁nei 嫩nen 能neng 妮ni 蔫yan 拈nian 娘niang
  鸟niao 捏nie 您nin 柠ning 牛niu 脓nong 奴nu 暖nuan 虐nue 挪nuo 哦e 欧ou 啪pa 拍pai 攀pan 乓pang 抛pao 呸pei
  喷pen 砰peng 坯pi 篇pian 飘piao 撇pie 拼pin 乒ping 坡po 剖pou 扑bu 铺pu 期qi 掐qia 牵qian 枪qiang 橇qiao 切qie
  钦qin 青qing 琼qiong 秋qiu 趋qu 圈quan 缺que 裙qun 然ran 瓤rang 饶rao 惹re 壬ren 扔reng 日ri 戎rong 揉rou 茹ru
  软ruan 蕊rui 闰run 若ruo 撒sa 腮sai 三san 桑sang 搔sao 瑟se 森sen 僧seng 莎sha 筛shai 珊shan 墒shang 裳chang
  梢shao 奢she 砷shen 声sheng 师shi 收shou 蔬shu 刷shua 摔shuai 栓shuan 霜shuang 谁shui 吮shun 说shuo 斯si
  松song 搜sou 苏su 酸suan 虽sui 孙sun 蓑suo 塌ta 胎tai 坍tan 汤tang 掏tao 特te 藤teng 梯ti 天tian 挑tiao 贴tie
  厅ting 通tong 偷tou 凸tu 湍tuan 推tui 吞tun 拖tuo 挖wa 歪wai 豌wan 汪wang 威wei 瘟wen 嗡weng 挝zhua 蜗gua 涡wo
  巫wu 昔xi 瞎xia 掀xian 相xiang 萧xiao 楔xie 薪xin 星xing 兄xiong 休xiu 墟xu 轩xuan 靴xue 血xie 勋xun 压ya
  焉yan 殃yang 邀yao 椰ye 叶xie 曳yi 茵yin 英ying 哟yo 拥yong 幽you 迂yu 鸳yuan 曰yue 耘yun 匝za 栽zai 咱zan
  赃zang 遭zao 责ze 贼zei 怎zen 增zeng 扎zha 摘zhai 瞻zhan 樟zhang 招zhao 遮zhe 珍zhen 蒸zheng 芝zhi 中zhong
  舟zhou 骤zou 珠zhu 抓zhua 拽zhuai 专zhuan 桩zhuang 椎zhui 谆zhun 捉zhuo 兹zi 鬃zong 邹zou 租zu 钻zuan 嘴zui
  尊zun 昨zuo`
/** Those within a run to which Zola's transliterator, deunicode, gives another reading. */
const EXCEPTIONS = `
  癌yan 胺e 耙pa 柏bo 剥bo 薄bo 辟pi 膘piao 簿bo 蚕tian 茬chi 差chai 掺xian 厂han 朝zhao 触hong 赐si 盯cheng
  侗tong 恫tong 哆chi 啡pei 镐hao 蛤ha 广yan 硅huo 柜ju 缉qi 茧chong 胶xiao 酵xiao 洁ji 惊liang 粳geng 夸kua
  垮kua 傀gui 蜡zha 肋le 离chi 撂lue 赁ren 旅lv 铆liu 冒mou 呐ne 娜nuo 宁zhu 刨bao 莆fu 埔bu 朴po 沏qie 乾gan
  炔gui 蠕ruan 刹cha 芍shuo 沈chen 什shen 适gua 熟shou 艘sao 烃jing 蜕shui 褪tun 万mo 铣xian 厦sha 削xue 淆yao
  蝎he 携xi 械jie 畜chu 癣xian 薛xie 掖yi 夜ye 液ye 吁xu 钥yao 曾ceng 轧ya 粘nian 蛰zhi 辙che 锗duo 种chong 诌zou
  着zhao`
const FIRST_LEVEL_SIZE = 3755
const ROW_SIZE = 94

let readings: Map<string, string> | undefined

/** Zola's reading of one of the commonest characters of simplified Chinese. */
export function pinyinOf(character: string): string | undefined {
  return (readings ??= allReadings()).get(character)
}

function allReadings(): Map<string, string> {
  const pairsIn = (list: string): [string, string][] => list.match(/\S+/g)!.map((pair) => [pair[0]!, pair.slice(1)])
  const codes = Array.from({ length: FIRST_LEVEL_SIZE }, (_, at) => [
    0xb0 + Math.floor(at / ROW_SIZE),
    0xa1 + (at % ROW_SIZE),
  ])
  const all = new Map(pairsIn(RUNS))
  let reading = ''
  for (const character of new TextDecoder('gbk').decode(Uint8Array.from(codes.flat()))) {
    reading = all.get(character) ?? reading
    all.set(character, reading)
  }
  return new Map([...all, ...pairsIn(EXCEPTIONS)])
}
