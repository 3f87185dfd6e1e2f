/** A file of one staff around the content of a section. `definition` goes on the `<scoreDef>`. */
export function score(section: string, definition = 'meter.count="4" meter.unit="4"', staff = '') {
  const staffDef = `<staffDef n="1" lines="5" clef.shape="G" clef.line="2" ${staff}/>`;
  const scoreDef = `<scoreDef ${definition}><staffGrp>${staffDef}</staffGrp></scoreDef>`;
  return file(`${scoreDef}<section>${section}</section>`);
}

/** A file around the content of a `<score>`. */
export function file(content: string) {
  const head = '<meiHead><fileDesc><titleStmt><title/></titleStmt><pubStmt/></fileDesc></meiHead>';
  const music = `<music><body><mdiv><score>${content}</score></mdiv></body></music>`;
  return `<mei xmlns="http://www.music-encoding.org/ns/mei" meiversion="5.1">${head}${music}</mei>`;
}

export function measure(layer: string, controls = '', attributes = '') {
  return `<measure ${attributes}><staff n="1"><layer n="1">${layer}</layer></staff>${controls}</measure>`;
}
