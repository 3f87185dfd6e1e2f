<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.shared, MEI.namesdates and MEI.ptrref: people, publications and links. -->
<specGrp xml:id="names" xmlns="http://www.tei-c.org/ns/1.0"
  xmlns:sch="http://purl.oclc.org/dsdl/schematron">
  <elementSpec ident="composer" module="MEI.shared">
    <desc>Who wrote the music.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.evidence"/>
      <memberOf key="att.lang"/>
      <memberOf key="model.respLikePart"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="arranger" module="MEI.shared">
    <desc>Who reworked the music for other forces or another use.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.evidence"/>
      <memberOf key="att.lang"/>
      <memberOf key="model.respLikePart"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="lyricist" module="MEI.shared">
    <desc>Who wrote the words of a song.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.evidence"/>
      <memberOf key="att.lang"/>
      <memberOf key="model.respLikePart"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="librettist" module="MEI.shared">
    <desc>Who wrote the words of a stage work.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.evidence"/>
      <memberOf key="att.lang"/>
      <memberOf key="model.respLikePart"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="author" module="MEI.shared">
    <desc>Who wrote a text that is not sung.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.evidence"/>
      <memberOf key="att.lang"/>
      <memberOf key="model.respLikePart"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="editor" module="MEI.shared">
    <desc>Who prepared the edition.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.evidence"/>
      <memberOf key="att.lang"/>
      <memberOf key="model.respLikePart"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="funder" module="MEI.shared">
    <desc>Who paid for the work.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.evidence"/>
      <memberOf key="att.lang"/>
      <memberOf key="model.respLikePart"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="sponsor" module="MEI.shared">
    <desc>Under whose auspices the work was done.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.evidence"/>
      <memberOf key="att.lang"/>
      <memberOf key="model.respLikePart"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="contributor" module="MEI.shared">
    <desc>Someone whose part has no element of its own.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.evidence"/>
      <memberOf key="att.lang"/>
      <memberOf key="model.respLikePart"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
      </alternate>
    </content>
    <constraintSpec ident="contributor-role" scheme="schematron">
      <constraint>
        <sch:rule context="mei:contributor">
          <sch:assert test="not(matches(lower-case(@role),
              'arranger|author|composer|contributor|editor|funder|librettist|lyricist|sponsor'))">
            The role "<sch:value-of select="@role"/>" has an element of its own; use that in
            place of &lt;contributor&gt;.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <attList>
      <attDef ident="role">
        <desc>What they did, such as <val>engraver</val>.</desc>
        <datatype><dataRef name="string"/></datatype>
      </attDef>
    </attList>
    <exemplum>
      <p>A composer is a <gi>composer</gi>.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false">
        <?expect contributor-role?>
        <contributor role="composer">Fanny Hensel</contributor>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="respStmt" module="MEI.shared">
    <gloss>responsibility statement</gloss>
    <desc>Says who did what: each <gi>resp</gi> names a task, and the names after it those who
      did it.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="model.pubStmtPart"/>
    </classes>
    <content>
      <alternate maxOccurs="unbounded">
        <elementRef key="resp"/>
        <elementRef key="name"/>
        <classRef key="model.nameLike.agent"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="resp" module="MEI.shared">
    <gloss>responsibility</gloss>
    <desc>A task, such as encoding or proofreading.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lang"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="bibl" module="MEI.shared">
    <gloss>bibliographic reference</gloss>
    <desc>Cites a print or a manuscript, in prose or field by field.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lang"/>
      <memberOf key="att.pointing"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
        <classRef key="model.respLikePart"/>
        <elementRef key="respStmt"/>
        <elementRef key="edition"/>
        <elementRef key="imprint"/>
        <elementRef key="physLoc"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="edition" module="MEI.shared">
    <desc>Says which edition this is.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lang"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="imprint" module="MEI.shared">
    <desc>Who published a print, where and when.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <elementRef key="publisher"/>
        <elementRef key="pubPlace"/>
        <classRef key="model.dateLike"/>
        <classRef key="model.identifierLike"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="publisher" module="MEI.shared">
    <desc>Who made the publication available.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lang"/>
      <memberOf key="model.pubStmtPart"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="pubPlace" module="MEI.shared">
    <gloss>publication place</gloss>
    <desc>Where it was published.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lang"/>
      <memberOf key="model.pubStmtPart"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="physLoc" module="MEI.shared">
    <gloss>physical location</gloss>
    <desc>Where a source is kept, and under what shelf mark.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content>
      <sequence>
        <elementRef key="repository"/>
        <classRef key="model.identifierLike" minOccurs="0" maxOccurs="unbounded"/>
      </sequence>
    </content>
  </elementSpec>

  <elementSpec ident="repository" module="MEI.shared">
    <desc>The library or archive that keeps a source.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.authorized"/>
      <memberOf key="att.canonical"/>
      <memberOf key="att.lang"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.textPhraseLike.limited"/>
      </alternate>
    </content>
  </elementSpec>

  <moduleSpec ident="MEI.namesdates"><desc>Names of people and of organizations.</desc></moduleSpec>

  <classSpec ident="att.name" module="MEI.shared" type="atts">
    <desc>Says what part the bearer of a name had.</desc>
    <classes>
      <memberOf key="att.authorized"/>
      <memberOf key="att.canonical"/>
    </classes>
    <attList>
      <attDef ident="role">
        <desc>What they did, such as <val>composer</val> or <val>encoder</val>.</desc>
        <datatype><dataRef name="string"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <elementSpec ident="persName" module="MEI.namesdates">
    <gloss>personal name</gloss>
    <desc>The name of a person.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lang"/>
      <memberOf key="att.name"/>
      <memberOf key="model.nameLike.agent"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.rendLike"/>
        <classRef key="model.lbLike"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="corpName" module="MEI.namesdates">
    <gloss>corporate name</gloss>
    <desc>The name of an organization.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lang"/>
      <memberOf key="att.name"/>
      <memberOf key="model.nameLike.agent"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.rendLike"/>
        <classRef key="model.lbLike"/>
      </alternate>
    </content>
  </elementSpec>

  <moduleSpec ident="MEI.ptrref"><desc>Links.</desc></moduleSpec>

  <elementSpec ident="ref" module="MEI.ptrref">
    <gloss>reference</gloss>
    <desc>Text that links to something.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lang"/>
      <memberOf key="att.pointing"/>
      <memberOf key="model.textPhraseLike.limited"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.rendLike"/>
        <classRef key="model.lbLike"/>
      </alternate>
    </content>
  </elementSpec>
</specGrp>
