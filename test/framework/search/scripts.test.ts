import { expect } from 'chai';
import { useCadre } from '../../support/cadre.js';
import { indexed, ok } from '../../support/checks.js';
import { csv } from '../../support/framework.js';

/** Model-written names, each with the queries that must put it first. All are in one registry. */
const NAMES = {
  hi: {
    'सम्पर्क अधिकारी': ['संपर्क', 'संपर्क अधिकारी'],
    'इंजेक्शन लगाना': ['इन्जेक्शन', 'इञ्जेक्शन'],
    'गाँव का नक्शा': ['गांव'],
    'ब्लॉक समन्वयक': ['ब्लाक'],
    'नई दवाएँ बाँटना': ['नयी दवायें'],
    'उन्नत सिलाई': ['उनन्त सिलाई'],
    'नई सिलाई': [],
    'झण्डा वन्दन': ['झंडा', 'वंदन'],
  },
  bn: { 'অঙ্ক শিক্ষক': ['অংক'], 'চিকিৎসা সহকারী': ['চিকিত্\u200Dসা'], 'দাঁত পরীক্ষা': ['দাত'] },
  gu: { 'આનન્દ મેળો': ['આનંદ'] },
  pa: { 'ਪਿੰਡ ਦਾ ਮੁਖੀ': ['ਪਿਂਡ'] },
  ml: { 'പാൽ വിതരണം': ['പാല്\u200D'], 'മരുന്നിന്റെ അളവ്': ['മരുന്നിൻ്റെ'], 'സൗജന്യ സേവനം': ['സൌജന്യ'] },
  ar: {
    'العناية بالأطفال والرضع': ['أطفال', 'الرضع', 'للأطفال'],
    'إدارة شؤون الدواء': ['شئون', 'بالدواء'],
    'دعم نفسي للاجئين': ['اللاجئين', 'لاجئين'],
  },
  ur: { 'گھر گھر ٹیکے': ['گهر', 'ٹيكي'], 'زچہ بچہ مرکز': ['زچه بچه'] },
  fa: { 'پیش\u200Cگیری از سرخک': ['پیشگیری', 'پیش گیری', 'گیری'], 'داروساز ارشد': ['دارو ساز'] },
  am: { 'የመድኃኒት ባለሙያ': ['መድሀኒት', 'ለመድሐኒት'], 'በዐይን ምርመራ': ['አይን'], 'የሥራ መሪ': ['ስራ'] },
  th: {
    นักวิชาการสาธารณสุขปฏิบัติการ: ['วิชาการ', 'ปฏิบัติ', 'ปฏิบัติการนักวิชาการ', 'วิชาการสาธารนสุข'],
    เภสัชกรประจำโรงพยาบาล: ['โรงพยาบาล', 'เภสัช', 'โรงพยาบาน', 'เภสัชกร ทะเล'],
    ปลูกข้าวนาปี: ['ข้าว'],
    อ่านข่าวเช้า: ['ข่าว'],
  },
  lo: { ນາຍຄູສອນພາສາລາວ: ['ພາສາ', 'ສອນ'] },
  km: { គ្រូបង្រៀនភាសាខ្មែរ: ['ភាសា', 'បង្រៀន'] },
  my: { မူလတန်းကျောင်းဆရာ: ['ကျောင်း', 'ဆရာ'] },
  zh: {
    乡村医生培训主任: ['医生', '培训', '醫生', '主任医生', '医生陪训主任', '乡'],
    药品仓库管理员: ['仓库', '管理', '藥品', '仓库 火星'],
    '3级CT技师': ['技师', 'ct', '3级'],
  },
  ja: {
    栄養管理プログラムの作成: ['栄養', 'プログラム', 'ぷろぐらむ', 'ﾌﾟﾛｸﾞﾗﾑ'],
    データ入力担当者: ['入力', '担当'],
  },
  ko: {
    응급구조사: ['구조사', '응급 구조사'],
    '예방접종 기록을 관리': ['접종', '기록', '접종을', '예방접종기록'],
  },
  vi: {
    'Trồng cỏ': ['cỏ'],
    'Cô nuôi trẻ': ['cô'],
    'Cơ khí nông nghiệp': ['cơ'],
    Cờ: ['cờ'],
    'Nhân viên thuỷ lợi xã': ['thủy'],
    'Thúy kiều': ['thuý'],
  },
  en: {
    'Teaching F#': ['f#', 'F sharp'],
    'Teaching C': ['teaching c'],
    'Teaching C++ to beginners': ['c++', 'teaching C++'],
    'Hosting .NET sites': ['.net'],
    'Net repair': ['net'],
    'Village kitchen helper': ['pitchen', 'village pitchen', 'itchen', 'kkitchen helper', 'fillage kitchen'],
    'Village nurse': ['village nurse'],
  },
};

const CASES = Object.entries(NAMES).flatMap(([language, names]) =>
  Object.entries(names).map(([name, queries]) => ({ language, name, queries })),
);

for (const engine of ['meilisearch', 'neo4j']) {
  describe(`search in every script, answered by ${engine}`, () => {
    const cadre = useCadre(engine === 'neo4j' ? { meilisearch: null } : {});

    async function namesFound(query, more = {}) {
      const { result, headers } = await ok(cadre.search({ query, ...more }));
      expect(headers.get('x-search-engine')).to.equal(engine);
      return result.entity.map(({ name }) => name);
    }

    before(async () => {
      const rows = CASES.map(({ language, name }, n) => ({
        entity_type: 'ROLE',
        code: `Q${n}`,
        language,
        name,
      }));
      await ok(cadre.upload(csv(rows)));
      if (engine === 'meilisearch') await indexed(cadre);
    });

    for (const language of Object.keys(NAMES)) {
      it(`finds the spellings and the parts of names in ${language}`, async () => {
        const misses = [];
        for (const { name, queries } of CASES.filter((each) => each.language === language)) {
          for (const query of queries) {
            const [first] = await namesFound(query);
            if (first !== name) misses.push(`${query} gave ${first}`);
          }
        }
        expect(misses).to.eql([]);
      });
    }

    it('takes another spelling, but no typo, for the same word in a strict search', async () => {
      expect(await namesFound('संपर्क', { strict: true })).to.eql(['सम्पर्क अधिकारी']);
      expect(await namesFound('醫生培訓', { strict: true })).to.eql(['乡村医生培训主任']);
      for (const query of ['医生陪训', '培训医生', 'pitchen'])
        expect(await namesFound(query, { strict: true }), query).to.eql([]);
    });

    it('finds nothing for characters that no name has in that order', async () => {
      for (const query of ['任主', '火星探测', 'ทะเลทรายร้อน'])
        expect(await namesFound(query), query).to.eql([]);
    });

    it('answers every page from the same query', async () => {
      const pages = await Promise.all(
        [0, 1, 30].map((offset) => ok(cadre.search({ query: 'village pitchen', offset }))),
      );
      expect(pages.map(({ result }) => result.total)).to.eql([1, 1, 1]);
    });
  });
}
