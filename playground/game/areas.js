/**
 * One letter a cell. The page's markup says what each letter is and does.
 *
 *   T P R # ^ H x  scenery      : ~ = * m  ground     < >  ways out     h v  slimes, by their direction
 *   o coin   b bush   p pot   c chest   G gate   L lantern   K keeper
 */
export const areas = {
  village: {
    title: 'Village',
    east: 'woods',
    west: 'cave',
    entrance: { x: 8, y: 5 },
    map: `
      TTPTTTTPTTTTPTTTPT
      TT.*xxx.pp..*...TT
      T.o.xHx.....o.o.bT
      RR...:...K.*...*.T
      RR*..:......L....P
      <G:::::::::::::::>
      RRb.b...:..*...o*T
      T.ob..*.:..~~~~.oT
      TTp.b..o:o~~~~~oTT
      TPTTTTPTTTTTTPTTTT`,
  },
  woods: {
    title: 'Woods',
    west: 'village',
    entrance: { x: 1, y: 5 },
    map: `
      PPPTPPPP~~PPPTPPPP
      PP.m.oo.~~.PP.bbcP
      P.b..P..~~..o.bbbP
      P.o...::==::.....P
      T..m..:.~~.:..h.mT
      <::::::.~~P:..oo.P
      P....v..~~.:.....P
      P.Pb....~~~..h..LP
      PPoob.m.o~~.o..pPP
      PPPPTPPPP~~PPPTPPP`,
  },
  cave: {
    title: 'Cave',
    east: 'village',
    entrance: { x: 16, y: 5 },
    map: `
      ##################
      ##..o^##m.o.o.^###
      #.L..p#........p.#
      #m....#.~~.v.#.o.#
      #..h....~~...#..m#
      #^....#.....o...:>
      ###p###..o...#..^#
      #o..o....h...#.oo#
      ##pp.^#om..^.#p###
      ##################`,
  },
};

export function cellsOf(area) {
  const rows = areas[area].map.trim().split(/\s+/);
  return rows.flatMap((row, y) => row.split('').map((letter, x) => ({ letter, x, y, id: `${letter}${x}_${y}` })));
}
