<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.cmn: measures and meters. -->
<specGrp xml:id="cmn" xmlns="http://www.tei-c.org/ns/1.0">
  <moduleSpec ident="MEI.cmn">
    <desc>Common Western notation: measures, meters, beams, tuplets, slurs and their
      kin.</desc>
  </moduleSpec>

  <classSpec ident="model.measurePart" module="MEI.cmn" type="model">
    <desc>What a measure holds beside its staves.</desc>
  </classSpec>

  <classSpec ident="model.eventLike.cmn" module="MEI.cmn" type="model">
    <desc>Groups of events, and signs that repeat a part of a measure.</desc>
    <classes><memberOf key="model.layerPart"/></classes>
  </classSpec>

  <classSpec ident="model.eventLike.measureFilling" module="MEI.cmn" type="model">
    <desc>Signs that fill a whole measure, whatever its meter.</desc>
    <classes><memberOf key="model.layerPart"/></classes>
  </classSpec>

  <classSpec ident="att.beamSecondary" module="MEI.cmn" type="atts">
    <desc>Breaks the inner beams of a group.</desc>
    <attList>
      <attDef ident="breaksec">
        <desc>How many beams go on to the next event.</desc>
        <datatype><dataRef name="positiveInteger"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.graced" module="MEI.cmn" type="atts">
    <desc>Makes a grace note, which takes no time of its own in the measure.</desc>
    <attList>
      <attDef ident="grace">
        <desc>That it is a grace note, and of what kind.</desc>
        <datatype><dataRef key="data.GRACE"/></datatype>
      </attDef>
      <attDef ident="grace.time">
        <desc>The share of its neighbor that it takes, such as <val>25%</val>.</desc>
        <datatype><dataRef name="token"><dataFacet name="pattern" value="[0-9]+(\.[0-9]*)?%"/></dataRef></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.meterSig.log" module="MEI.shared" type="atts">
    <desc>States a meter.</desc>
    <attList>
      <attDef ident="count">
        <desc>The upper figure, or a sum such as <val>2+2+3</val>.</desc>
        <datatype>
          <dataRef name="string"><dataFacet name="pattern" value="\d+(\.\d+)?(\s*[\+\-\*/]\s*\d+(\.\d+)?)*"/></dataRef>
        </datatype>
      </attDef>
      <attDef ident="unit">
        <desc>The lower figure: 4 counts quarters, 8 counts eighths.</desc>
        <datatype><dataRef name="decimal"><dataFacet name="minExclusive" value="0"/></dataRef></datatype>
      </attDef>
      <attDef ident="sym">
        <desc>A sign printed in place of the figures.</desc>
        <datatype><dataRef key="data.METERSIGN"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.numberPlacement" module="MEI.cmn" type="atts">
    <desc>Places the figure of a tuplet or of a repetition.</desc>
    <attList>
      <attDef ident="num.place">
        <desc>The side on which the figure stands.</desc>
        <datatype><dataRef key="data.STAFFREL.basic"/></datatype>
      </attDef>
      <attDef ident="num.visible">
        <desc>Whether the figure is printed.</desc>
        <datatype><dataRef key="data.BOOLEAN"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.tremMeasured" module="MEI.cmn" type="atts">
    <desc>Says how fast a tremolo repeats.</desc>
    <attList>
      <attDef ident="unitdur">
        <desc>The note value of each stroke.</desc>
        <datatype><dataRef key="data.DURATION.cmn"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <elementSpec ident="measure" module="MEI.cmn">
    <desc>One bar, across all staves: the staves first, then the marks that point into
      them.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="model.sectionPart"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <elementRef key="staff"/>
        <classRef key="model.measurePart"/>
        <classRef key="model.milestoneLike.music"/>
        <classRef key="model.annotLike"/>
        <classRef key="model.appLike"/>
        <classRef key="model.editLike"/>
        <classRef key="model.transcriptionLike"/>
      </alternate>
    </content>
    <attList>
      <attDef ident="left">
        <desc>The bar line that opens it, where that is not the one closing the measure
          before.</desc>
        <datatype><dataRef key="data.BARRENDITION"/></datatype>
      </attDef>
      <attDef ident="right">
        <desc>The bar line that closes it.</desc>
        <datatype><dataRef key="data.BARRENDITION"/></datatype>
      </attDef>
      <attDef ident="metcon">
        <desc>Whether it has the length that the meter asks for. An upbeat has
          <val>false</val>.</desc>
        <datatype><dataRef key="data.BOOLEAN"/></datatype>
      </attDef>
    </attList>
    <exemplum>
      <p>An upbeat, and a full measure that ends a repeat.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inSection">
        <measure n="0" metcon="false">
          <staff n="1"><layer n="1"><note pname="g" oct="4" dur="4"/></layer></staff>
        </measure>
        <measure n="1" right="rptend">
          <staff n="1"><layer n="1"><note pname="c" oct="5" dur="1"/></layer></staff>
        </measure>
      </egXML>
    </exemplum>
    <exemplum>
      <p>Notes stand in a <gi>layer</gi> of a <gi>staff</gi>.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inSection">
        <?expect element-misplaced?>
        <measure n="1">
          <note pname="c" oct="5" dur="1"/>
        </measure>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="meterSig" module="MEI.cmn">
    <gloss>meter signature</gloss>
    <desc>A time signature.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.enclosingChars"/>
      <memberOf key="att.meterSig.log"/>
      <memberOf key="att.visibility"/>
      <memberOf key="model.meterSigLike"/>
    </classes>
    <content><empty/></content>
    <attList>
      <attDef ident="form">
        <desc>What is printed.</desc>
        <valList type="closed">
          <valItem ident="norm"><desc>Both figures.</desc></valItem>
          <valItem ident="num"><desc>The upper figure alone.</desc></valItem>
          <valItem ident="denomsym"><desc>The upper figure over a note.</desc></valItem>
          <valItem ident="sym+norm"><desc>The sign, then both figures.</desc></valItem>
        </valList>
      </attDef>
    </attList>
    <exemplum>
      <p>Seven eighths, grouped as two, two and three.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inStaffDef">
        <meterSig count="2+2+3" unit="8"/>
      </egXML>
    </exemplum>
    <exemplum>
      <p>The unit is a figure of its own, and a word is none.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inStaffDef">
        <?expect attribute-value?>
        <meterSig count="3" unit="quarter"/>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="meterSigGrp" module="MEI.cmn">
    <gloss>meter signature group</gloss>
    <desc>Two or more time signatures that hold together.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.visibility"/>
      <memberOf key="model.meterSigLike"/>
    </classes>
    <content>
      <sequence>
        <elementRef key="meterSig"/>
        <elementRef key="meterSig" maxOccurs="unbounded"/>
      </sequence>
    </content>
    <attList>
      <attDef ident="func" usage="req">
        <desc>How the signatures combine.</desc>
        <valList type="closed">
          <valItem ident="mixed"><desc>Each measure is as long as all of them together.</desc></valItem>
          <valItem ident="alternating"><desc>They take turns, a measure each.</desc></valItem>
          <valItem ident="interchanging"><desc>Any of them may be felt in a measure.</desc></valItem>
          <valItem ident="other"><desc>They combine in some other way.</desc></valItem>
        </valList>
      </attDef>
    </attList>
    <exemplum>
      <p>Each measure has two quarters and an eighth.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inStaffDef">
        <meterSigGrp func="mixed">
          <meterSig count="2" unit="4"/>
          <meterSig count="1" unit="8"/>
        </meterSigGrp>
      </egXML>
    </exemplum>
  </elementSpec>
</specGrp>
