<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.cmn: marks by which performers find their way. -->
<specGrp xml:id="cmn-navigation" xmlns="http://www.tei-c.org/ns/1.0"
  xmlns:sch="http://purl.oclc.org/dsdl/schematron">
  <elementSpec ident="reh" module="MEI.cmn">
    <gloss>rehearsal mark</gloss>
    <desc>A letter or a number by which players find their place.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.placementRelStaff"/>
      <memberOf key="att.staffIdent"/>
      <memberOf key="att.startId"/>
      <memberOf key="att.timestamp.log"/>
      <memberOf key="model.controlEventLike.cmn"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.rendLike"/>
        <classRef key="model.lbLike"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="repeatMark" module="MEI.cmn">
    <desc>A sign or words that send the performer to another place, or mark that place.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.plist"/>
      <memberOf key="att.startEndId"/>
      <memberOf key="att.timestamp2.log"/>
      <memberOf key="att.extSym"/>
      <memberOf key="att.lang"/>
      <memberOf key="att.placementRelStaff"/>
      <memberOf key="model.controlEventLike"/>
    </classes>
    <content><macroRef key="macro.markText"/></content>
    <constraintSpec ident="sign-or-words" scheme="schematron">
      <constraint>
        <sch:rule context="mei:repeatMark[@glyph.name]">
          <sch:assert test="not(* | text())">
            A &lt;repeatMark&gt; with @glyph.name prints that sign, and must be empty.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <attList>
      <attDef ident="func" usage="req">
        <desc>What it tells the performer.</desc>
        <valList type="closed">
          <valItem ident="segno"><desc>The sign to go back to.</desc></valItem>
          <valItem ident="coda"><desc>The sign to jump on to.</desc></valItem>
          <valItem ident="dalSegno"><desc>Go back to the sign.</desc></valItem>
          <valItem ident="daCapo"><desc>Go back to the start.</desc></valItem>
          <valItem ident="fine"><desc>Stop here on the last pass.</desc></valItem>
        </valList>
      </attDef>
    </attList>
    <exemplum>
      <p>Back to the start.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMeasure">
        <staff n="1">
          <layer n="1">
            <note pname="g" oct="4" dur="1"/>
          </layer>
        </staff>
        <repeatMark func="daCapo" staff="1" tstamp="4">D.C. al Fine</repeatMark>
      </egXML>
    </exemplum>
    <exemplum>
      <p>It is either a sign or words.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inMeasure">
        <?expect sign-or-words?>
        <staff n="1">
          <layer n="1">
            <note pname="g" oct="4" dur="1"/>
          </layer>
        </staff>
        <repeatMark func="segno" tstamp="1" glyph.name="segno">Segno</repeatMark>
      </egXML>
    </exemplum>
  </elementSpec>
</specGrp>
