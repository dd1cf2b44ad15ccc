/**
 * Words that turn a statement around, in the languages that developers most write in. A word that is missing here
 * costs a warning, and a wrong one makes a false claim, so a doubtful word is left out.
 */
const listed = (words: string): string[] => words.trim().split(/\s+/);
const anyOf = (words: string, unspaced: string): RegExp =>
  new RegExp(`(?<!\\S)(?:${listed(words).join('|')})(?!\\S)|${unspaced}`, 'gu');

/** Both are matched against lower-case words with spaces between, where "don't" is `don t` and each Han or kana character is a word. */
const negation = anyOf(
  String.raw`! not no never t cannot dont nicht nie niemals kein\S* ne n pas jamais aucune? nunca jamás não non mai nu
  niet geen nooit inte ej aldrig ikke aldri ingen ei älä nem nikdy nigdy değil\S* asla tidak bukan jangan không đừng
  не ні нет нельзя никогда ніколи δεν μην ποτέ לא אין אל لا لن لم ليس नहीं मत 안 못 않\S* 없\S* 아니\S* 마세요`,
  '[不没沒未无無别別勿]|禁 止|な い(?! と)|せ ん|ไ ม่|ห้ า ม',
);
/** What comes and goes with a negation, or with none, and changes nothing by itself. */
const accompanying = anyOf(
  `do does did don doesn didn will won can must mustn should shouldn may is isn are aren be been longer anymore any more
  ever always also still now yet please a an some mehr immer auch noch eine?[mnrs]? plus toujours de d du des une?
  ya más siempre mais sempre più meer altijd längre lenger już больше уже всегда можно`,
  String.raw`[再要会會能可以得了有请請]|\p{sc=Hiragana}`,
);

export const isNegated = (words: string): boolean => words.search(negation) >= 0;
/** The words that are left of a statement when all that affirms or denies it is taken out. */
export const gistOf = (words: string): string[] => listed(words.replace(negation, ' ').replace(accompanying, ' '));

/** Each line holds words that exclude one another. `|` joins those that mean the same, and `*` stands for any ending. */
const exclusive = listed(`
  before|prior,after,during first,last earl*,late* old*,new* true|yes,false on|enabl*,off|disabl* with,without
  allow*|permit*|accept*,deny|denie*|forbid*|prohibit*|block*|reject*|refus* required|mandatory,optional
  always,sometimes|rarely all|every,some|none must,may and,or public*,private* open*,close* start*,stop*
  add|adds|added|keep*|kept,remov*|delet*|drop* read|reads,write|writes succe*|pass|passes,fail* safe*,dangerous*
  more|most|above|over|max|maxim*,less|fewer|least|below|under|min|minim* high*|rais*|increas*,low|lower*|lowest|reduc*
  long*,short* large*|big*,small* fast*,slow* up,down left,right from,to|into in|inside,out|outside upper*,lower*
  local*,remote*|global* manual*|manuel*,automat* sequential*|serial*,parallel|concurrent* same,different client*,server*
  primary,replica|secondary production|prod,staging,development|dev hourly,daily|nightly,weekly,monthly,yearly
  0|zero,1|one|once,2|two|twice,3|three,4|four,5|five,6|six,7|seven,8|eight,9|nine,10|ten,20|twenty,30|thirty
  tabs,spaces use|prefer,avoid leader,follower
  vor|bevor|vorher,nach|nachdem|nachher mit,ohne erlaubt,verboten ein|an,aus erste*,letzte* mindestens,höchstens
  avant,après avec,sans autoris*,interdit* antes,después|depois|após con|com,sin|sem|senza permit*,prohib*|proib*
  prima,dopo voor,na met,zonder före|før,efter|etter przed,po před,po önce,sonra ennen,jälkeen sebelum,sesudah|setelah
  до|перед,после|після с|со,без разреш*,запрещ* вкл*,выкл*|откл* 前,后|後 开|開|启,关|關|閉|禁 上,下 大,小
  有,无|無 전|전에,후|후에
`).map((line) => line.split(',').map((words) => new RegExp(`^(?:${words.replaceAll('*', '.*')})$`, 'u')));

/** As in safe and unsafe, include and exclude, or ascending and descending. */
const opposingPrefixes = listed(`
  ,un ,in ,im ,il ,ir ,non ,dis ,de ,dé ,des ,dés ,a ,o ,on ,ne ,nie ,не ,비 ,불 en,dis en,de in,ex im,ex in,de in,out
  a,de up,down over,under pre,post ein,aus auf,ab ver,ent
`).map((pair) => pair.split(',') as [string, string]);
const shortestRoot = 4;

function hasOpposingPrefix(a: string, b: string): boolean {
  return opposingPrefixes.some(
    ([one, other]) => a.startsWith(one) && a.length - one.length >= shortestRoot && b === other + a.slice(one.length),
  );
}

export function areOpposites(a: string, b: string): boolean {
  const excludes = (set: RegExp[]): boolean => {
    const [first = -1, second = -1] = [a, b].map((word) => set.findIndex((words) => words.test(word)));
    return first >= 0 && second >= 0 && first !== second;
  };
  return hasOpposingPrefix(a, b) || hasOpposingPrefix(b, a) || exclusive.some(excludes);
}
