<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.externalsymbols and MEI.cmnOrnaments: signs from a font, mordents, trills and turns. -->
<specGrp xml:id="ornaments" xmlns="http://www.tei-c.org/ns/1.0">
  <moduleSpec ident="MEI.externalsymbols"><desc>Signs from a music font.</desc></moduleSpec>

  <classSpec ident="att.extSym.auth" module="MEI.externalsymbols" type="atts">
    <desc>Says which standard a music font follows.</desc>
    <attList>
      <attDef ident="glyph.auth">
        <desc>The standard that gives its signs their names and code points.</desc>
        <valList type="closed">
          <valItem ident="smufl"><desc>The Standard Music Font Layout.</desc></valItem>
        </valList>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.extSym.names" module="MEI.externalsymbols" type="atts">
    <desc>Names a sign of a music font.</desc>
    <attList>
      <attDef ident="glyph.name">
        <desc>The name of the sign in that standard, such as <val>breathMarkTick</val>.</desc>
        <datatype><dataRef name="string"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.extSym" module="MEI.externalsymbols" type="atts">
    <desc>Chooses the exact sign from a music font.</desc>
    <classes>
      <memberOf key="att.extSym.auth"/>
      <memberOf key="att.extSym.names"/>
    </classes>
  </classSpec>

  <moduleSpec ident="MEI.cmnOrnaments"><desc>Mordents, trills and turns.</desc></moduleSpec>

  <classSpec ident="model.ornamentLike.cmn" module="MEI.cmnOrnaments" type="model">
    <desc>The ornaments of common notation.</desc>
    <classes><memberOf key="model.controlEventLike.cmn"/></classes>
  </classSpec>

  <classSpec ident="att.ornamentAccid" module="MEI.cmnOrnaments" type="atts">
    <desc>Alters the neighboring notes of an ornament.</desc>
    <attList>
      <attDef ident="accidupper">
        <desc>The accidental printed for the note above.</desc>
        <datatype><dataRef key="data.ACCIDENTAL.WRITTEN"/></datatype>
      </attDef>
      <attDef ident="accidlower">
        <desc>The accidental printed for the note below.</desc>
        <datatype><dataRef key="data.ACCIDENTAL.WRITTEN"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <elementSpec ident="mordent" module="MEI.cmnOrnaments">
    <desc>A quick step to a neighboring note and back.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.startId"/>
      <memberOf key="att.enclosingChars"/>
      <memberOf key="att.extSym"/>
      <memberOf key="att.ornamentAccid"/>
      <memberOf key="att.placementRelStaff"/>
      <memberOf key="model.ornamentLike.cmn"/>
    </classes>
    <content><empty/></content>
    <attList>
      <attDef ident="form">
        <desc>The neighbor that it goes to.</desc>
        <valList type="closed">
          <valItem ident="lower"><desc>To the note below; the sign has a stroke through it.</desc></valItem>
          <valItem ident="upper"><desc>To the note above; the sign has no stroke.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="long">
        <desc>Whether it goes there more than once.</desc>
        <datatype><dataRef key="data.BOOLEAN"/></datatype>
      </attDef>
    </attList>
    <exemplum>
      <p>A mordent with a sharpened lower note.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMeasure">
        <staff n="1">
          <layer n="1">
            <note xml:id="bitten" pname="g" oct="4" dur="1"/>
          </layer>
        </staff>
        <mordent startid="#bitten" form="lower" accidlower="s"/>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="trill" module="MEI.cmnOrnaments">
    <desc>A fast alternation with the note above.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.plist"/>
      <memberOf key="att.startEndId"/>
      <memberOf key="att.timestamp2.log"/>
      <memberOf key="att.extender"/>
      <memberOf key="att.enclosingChars"/>
      <memberOf key="att.extSym"/>
      <memberOf key="att.ornamentAccid"/>
      <memberOf key="att.placementRelStaff"/>
      <memberOf key="model.ornamentLike.cmn"/>
    </classes>
    <content><empty/></content>
    <exemplum>
      <p>A trill at a cadence.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMeasure">
        <staff n="1">
          <layer n="1">
            <note xml:id="shaken" pname="d" oct="5" dur="2"/>
            <note pname="c" oct="5" dur="2"/>
          </layer>
        </staff>
        <trill startid="#shaken"/>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="turn" module="MEI.cmnOrnaments">
    <desc>A figure that circles a note through both its neighbors.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.startId"/>
      <memberOf key="att.enclosingChars"/>
      <memberOf key="att.extSym"/>
      <memberOf key="att.ornamentAccid"/>
      <memberOf key="att.placementRelStaff"/>
      <memberOf key="model.ornamentLike.cmn"/>
    </classes>
    <content><empty/></content>
    <attList>
      <attDef ident="form">
        <desc>The neighbor that comes first.</desc>
        <valList type="closed">
          <valItem ident="upper"><desc>It starts above.</desc></valItem>
          <valItem ident="lower"><desc>It starts below.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="delayed">
        <desc>Whether it follows the note, and does not start with it.</desc>
        <datatype><dataRef key="data.BOOLEAN"/></datatype>
      </attDef>
    </attList>
  </elementSpec>
</specGrp>
