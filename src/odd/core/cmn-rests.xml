<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.cmn: signs that stand for a measure or a part of one. -->
<specGrp xml:id="cmn-rests" xmlns="http://www.tei-c.org/ns/1.0">
  <elementSpec ident="mRest" module="MEI.cmn">
    <gloss>measure rest</gloss>
    <desc>A silence that lasts the whole measure.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.cue"/>
      <memberOf key="att.fermataPresent"/>
      <memberOf key="att.staffLoc"/>
      <memberOf key="att.staffLoc.pitched"/>
      <memberOf key="model.eventLike.measureFilling"/>
    </classes>
    <content><empty/></content>
    <attList>
      <attDef ident="dur">
        <desc>The note value of the sign, where that matters.</desc>
        <datatype><dataRef key="data.DURATION"/></datatype>
      </attDef>
    </attList>
    <exemplum>
      <p>A silent measure.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <mRest/>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="mSpace" module="MEI.cmn">
    <gloss>measure space</gloss>
    <desc>A whole measure in which a layer prints nothing.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="model.eventLike.measureFilling"/>
    </classes>
    <content><empty/></content>
  </elementSpec>

  <elementSpec ident="multiRest" module="MEI.cmn">
    <gloss>multiple rest</gloss>
    <desc>A silence of several measures, printed as one.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.numberPlacement"/>
      <memberOf key="model.eventLike.measureFilling"/>
    </classes>
    <content><empty/></content>
    <attList>
      <attDef ident="num" usage="req">
        <desc>How many measures it lasts.</desc>
        <datatype><dataRef name="positiveInteger"/></datatype>
      </attDef>
    </attList>
    <exemplum>
      <p>Twelve measures of rest.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <multiRest num="12"/>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="mRpt" module="MEI.cmn">
    <gloss>measure repeat</gloss>
    <desc>Play the measure before once more.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="model.eventLike.measureFilling"/>
    </classes>
    <content><empty/></content>
  </elementSpec>

  <elementSpec ident="halfmRpt" module="MEI.cmn">
    <gloss>half-measure repeat</gloss>
    <desc>Play the half measure before once more.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="model.eventLike.cmn"/>
    </classes>
    <content><empty/></content>
    <attList>
      <attDef ident="dur">
        <desc>The length of what is repeated, as note values that add up.</desc>
        <datatype maxOccurs="unbounded"><dataRef key="data.DURATION"/></datatype>
      </attDef>
    </attList>
    <exemplum>
      <p>The second half is as the first.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <note pname="c" oct="5" dur="4"/>
        <note pname="g" oct="4" dur="4"/>
        <halfmRpt dur="2"/>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="beatRpt" module="MEI.cmn">
    <gloss>beat repeat</gloss>
    <desc>Play the beat before once more.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="model.eventLike.cmn"/>
    </classes>
    <content><empty/></content>
    <attList>
      <attDef ident="slash" usage="req">
        <desc>The strokes of the sign.</desc>
        <valList type="closed">
          <valItem ident="1"><desc>One stroke, for eighths.</desc></valItem>
          <valItem ident="2"><desc>Two strokes, for sixteenths.</desc></valItem>
          <valItem ident="3"><desc>Three strokes, for 32nds.</desc></valItem>
          <valItem ident="mixed"><desc>Two strokes and two dots, for mixed values.</desc></valItem>
        </valList>
      </attDef>
    </attList>
  </elementSpec>
</specGrp>
