// Writes examples/. The data is made up, and the same every time.
import { writeFileSync } from 'node:fs';

const scores = { 国語: [85, 45, 95, 30, 55, 50], 数学: [100, 70, 65, 45, 15, 35], 英語: [65, 55, 75, 75, 80, 40] };
const exam = Object.entries(scores).flatMap(([subject, list]) =>
  list.map((score, i) => ({ taker_no: i + 1, subject, score })),
);

let seed = 7;
const below = (n) => ((seed = (Math.imul(seed, 1103515245) + 12345) >>> 0) >>> 8) % n;
const pick = (list) => list[below(list.length)];
const stores = Object.entries({
  北海道: ['札幌', '函館'],
  関東: ['新宿', '横浜', '大宮'],
  近畿: ['梅田', '京都'],
  九州: ['博多', '熊本'],
});
const products = [
  ['飲料', '緑茶', 150],
  ['飲料', 'コーヒー', 380],
  ['食品', 'おにぎり', 160],
  ['食品', '弁当', 620],
  ['雑貨', 'ノート', 240],
  ['雑貨', '傘', 980],
];
const days = Array.from({ length: 1200 }, () => below(365)).sort((a, b) => a - b);
const sales = days.map((day, index) => {
  const date = new Date(Date.UTC(2025, 3, 1 + day));
  const [region, names] = pick(stores);
  const [category, product, price] = pick(products);
  const qty = 1 + below(12);
  const weekday = '日月火水木金土'[date.getUTCDay()];
  return {
    order_id: 10001 + index,
    date: date.toISOString().slice(0, 10),
    weekday,
    region,
    store: pick(names),
    category,
    product,
    qty,
    amount: qty * price,
  };
});

const csv = (records) => `${[Object.keys(records[0]), ...records.map(Object.values)].join('\n')}\n`;
writeFileSync('examples/exam-scores.csv', csv(exam));
writeFileSync(
  'examples/exam-scores.json',
  `[\n${exam.map((record) => `  ${JSON.stringify(record)}`).join(',\n')}\n]\n`,
);
writeFileSync('examples/sales.csv', csv(sales));
