<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.cmn and MEI.visual: beams, tuplets, grace notes and tremolos. -->
<specGrp xml:id="cmn-groups" xmlns="http://www.tei-c.org/ns/1.0"
  xmlns:sch="http://purl.oclc.org/dsdl/schematron">
  <elementSpec ident="beam" module="MEI.cmn">
    <desc>Events joined by a beam.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.cue"/>
      <memberOf key="model.eventLike.cmn"/>
    </classes>
    <content>
      <alternate maxOccurs="unbounded">
        <classRef key="model.eventLike"/>
        <classRef key="model.eventLike.cmn"/>
        <classRef key="model.appLike"/>
        <classRef key="model.editLike"/>
        <classRef key="model.transcriptionLike"/>
      </alternate>
    </content>
    <constraintSpec ident="beam-joins" scheme="schematron">
      <constraint>
        <sch:rule context="mei:beam">
          <sch:assert test="count(.//mei:note | .//mei:chord | .//mei:rest | .//mei:space) &gt;
              1">
            A &lt;beam&gt; joins at least two events; a single note keeps its flag.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <exemplum>
      <p>Four eighths under one beam.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <beam>
          <note pname="c" oct="5" dur="8"/>
          <note pname="d" oct="5" dur="8"/>
          <note pname="e" oct="5" dur="8"/>
          <note pname="f" oct="5" dur="8"/>
        </beam>
        <note pname="g" oct="5" dur="2"/>
      </egXML>
    </exemplum>
    <exemplum>
      <p>One note makes no beam.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inLayer">
        <?expect beam-joins?>
        <beam>
          <note pname="c" oct="5" dur="8"/>
        </beam>
      </egXML>
    </exemplum>
  </elementSpec>

  <moduleSpec ident="MEI.visual"><desc>Details of how signs are printed.</desc></moduleSpec>

  <classSpec ident="att.tuplet.vis" module="MEI.visual" type="atts">
    <desc>Says how a tuplet is printed.</desc>
    <classes><memberOf key="att.numberPlacement"/></classes>
    <attList>
      <attDef ident="bracket.place">
        <desc>The side on which the bracket stands.</desc>
        <datatype><dataRef key="data.STAFFREL.basic"/></datatype>
      </attDef>
      <attDef ident="bracket.visible">
        <desc>Whether the bracket is printed.</desc>
        <datatype><dataRef key="data.BOOLEAN"/></datatype>
      </attDef>
      <attDef ident="num.format">
        <desc>Which figures are printed.</desc>
        <valList type="closed">
          <valItem ident="count"><desc>One figure, as in 3.</desc></valItem>
          <valItem ident="ratio"><desc>Both figures, as in 3:2.</desc></valItem>
        </valList>
      </attDef>
    </attList>
  </classSpec>

  <elementSpec ident="tuplet" module="MEI.cmn">
    <desc>Events whose values are scaled, so that <att>num</att> of them take the time of
      <att>numbase</att>.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.duration.ratio"/>
      <memberOf key="att.tuplet.vis"/>
      <memberOf key="model.eventLike.cmn"/>
    </classes>
    <content>
      <alternate maxOccurs="unbounded">
        <classRef key="model.eventLike"/>
        <classRef key="model.eventLike.cmn"/>
        <classRef key="model.appLike"/>
        <classRef key="model.editLike"/>
        <classRef key="model.transcriptionLike"/>
      </alternate>
    </content>
    <constraintSpec ident="tuplet-has-ratio" scheme="schematron">
      <constraint>
        <sch:rule context="mei:tuplet | mei:tupletSpan">
          <sch:assert test="@num and @numbase">
            &lt;<sch:name/>&gt; needs both @num and @numbase: 3 and 2 for a triplet.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <attList>
      <attDef ident="dur">
        <desc>The note value that the whole group fills.</desc>
        <datatype><dataRef key="data.DURATION"/></datatype>
      </attDef>
    </attList>
    <exemplum>
      <p>Three quarters in the time of two.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <tuplet num="3" numbase="2">
          <note pname="e" oct="5" dur="4"/>
          <note pname="d" oct="5" dur="4"/>
          <note pname="c" oct="5" dur="4"/>
        </tuplet>
        <note pname="d" oct="5" dur="2"/>
      </egXML>
    </exemplum>
    <exemplum>
      <p>Five in the time of how many?</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inLayer">
        <?expect tuplet-has-ratio?>
        <tuplet num="5">
          <note pname="c" oct="5" dur="4"/>
          <note pname="d" oct="5" dur="4"/>
          <note pname="e" oct="5" dur="4"/>
          <note pname="f" oct="5" dur="4"/>
          <note pname="g" oct="5" dur="4"/>
        </tuplet>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="graceGrp" module="MEI.cmn">
    <gloss>grace group</gloss>
    <desc>A run of grace notes.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.graced"/>
      <memberOf key="model.eventLike.cmn"/>
    </classes>
    <content>
      <alternate maxOccurs="unbounded">
        <classRef key="model.eventLike"/>
        <classRef key="model.eventLike.cmn"/>
        <classRef key="model.appLike"/>
        <classRef key="model.editLike"/>
        <classRef key="model.transcriptionLike"/>
      </alternate>
    </content>
    <constraintSpec ident="grace-group" scheme="schematron">
      <constraint>
        <sch:rule context="mei:graceGrp">
          <sch:assert test=".//mei:note | .//mei:chord | .//mei:rest | .//mei:space">
            A &lt;graceGrp&gt; needs a note or a chord.
          </sch:assert>
          <sch:assert test="not(@grace and .//*[@grace])">
            Give @grace on the &lt;graceGrp&gt; or on its notes, not on both.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <attList>
      <attDef ident="attach">
        <desc>The event that they belong to.</desc>
        <valList type="closed">
          <valItem ident="pre"><desc>They lead into the next event.</desc></valItem>
          <valItem ident="post"><desc>They trail from the event before.</desc></valItem>
          <valItem ident="unknown"><desc>The source does not tell.</desc></valItem>
        </valList>
      </attDef>
    </attList>
    <exemplum>
      <p>Two grace notes ahead of the beat.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <graceGrp grace="unacc">
          <beam>
            <note pname="a" oct="4" dur="16"/>
            <note pname="b" oct="4" dur="16"/>
          </beam>
        </graceGrp>
        <note pname="c" oct="5" dur="1"/>
      </egXML>
    </exemplum>
    <exemplum>
      <p>The group has said it already.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inLayer">
        <?expect grace-group?>
        <graceGrp grace="unacc">
          <note pname="b" oct="4" dur="8" grace="acc"/>
        </graceGrp>
      </egXML>
    </exemplum>
  </elementSpec>

  <classSpec ident="att.tremForm" module="MEI.cmn" type="atts">
    <desc>Says whether a tremolo is counted.</desc>
    <attList>
      <attDef ident="form">
        <desc>Whether the repetitions are counted.</desc>
        <valList type="closed">
          <valItem ident="meas"><desc>The strokes are played in time.</desc></valItem>
          <valItem ident="unmeas"><desc>The strokes are played as fast as possible.</desc></valItem>
        </valList>
      </attDef>
    </attList>
  </classSpec>

  <elementSpec ident="bTrem" module="MEI.cmn">
    <gloss>bowed tremolo</gloss>
    <desc>One note or chord, struck again and again.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.augmentDots"/>
      <memberOf key="att.duration.log"/>
      <memberOf key="att.numberPlacement"/>
      <memberOf key="att.tremForm"/>
      <memberOf key="att.tremMeasured"/>
      <memberOf key="model.eventLike.cmn"/>
    </classes>
    <content>
      <alternate>
        <elementRef key="note"/>
        <elementRef key="chord"/>
      </alternate>
    </content>
    <attList>
      <attDef ident="num">
        <desc>A figure printed with it, as for triplets.</desc>
        <datatype><dataRef name="positiveInteger"/></datatype>
      </attDef>
    </attList>
    <exemplum>
      <p>A whole note played as sixteenths.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <bTrem unitdur="16">
          <note pname="g" oct="4" dur="1" stem.mod="2slash"/>
        </bTrem>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="fTrem" module="MEI.cmn">
    <gloss>fingered tremolo</gloss>
    <desc>Two notes or chords in quick alternation. Each is written with the value of the
      whole.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.augmentDots"/>
      <memberOf key="att.duration.log"/>
      <memberOf key="att.tremForm"/>
      <memberOf key="att.tremMeasured"/>
      <memberOf key="model.eventLike.cmn"/>
    </classes>
    <content>
      <sequence>
        <alternate>
          <elementRef key="note"/>
          <elementRef key="chord"/>
        </alternate>
        <alternate>
          <elementRef key="note"/>
          <elementRef key="chord"/>
        </alternate>
      </sequence>
    </content>
    <attList>
      <attDef ident="beams">
        <desc>How many beams run between the two.</desc>
        <datatype>
          <dataRef name="positiveInteger">
            <dataFacet name="minInclusive" value="1"/>
            <dataFacet name="maxInclusive" value="6"/>
          </dataRef>
        </datatype>
      </attDef>
    </attList>
    <exemplum>
      <p>A third, shaken for a whole measure.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <fTrem beams="2" unitdur="16">
          <note pname="f" oct="4" dur="1"/>
          <note pname="a" oct="4" dur="1"/>
        </fTrem>
      </egXML>
    </exemplum>
  </elementSpec>
</specGrp>
