<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.cmn: slurs, hairpins and other marks that point at notes. -->
<specGrp xml:id="cmn-marks" xmlns="http://www.tei-c.org/ns/1.0">
  <classSpec ident="model.controlEventLike.cmn" module="MEI.cmn" type="model">
    <desc>The marks of common notation that point at the music that they affect.</desc>
    <classes><memberOf key="model.measurePart"/></classes>
  </classSpec>

  <elementSpec ident="tie" module="MEI.cmn">
    <desc>Joins two notes of one pitch into one sound.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.plist"/>
      <memberOf key="att.startEndId"/>
      <memberOf key="att.timestamp2.log"/>
      <memberOf key="att.curvature"/>
      <memberOf key="att.lineRend.base"/>
      <memberOf key="model.controlEventLike.cmn"/>
    </classes>
    <content><empty/></content>
    <exemplum>
      <p>Two half notes, tied.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMeasure">
        <staff n="1">
          <layer n="1">
            <note xml:id="held" pname="c" oct="5" dur="2"/>
            <note xml:id="kept" pname="c" oct="5" dur="2"/>
          </layer>
        </staff>
        <tie startid="#held" endid="#kept"/>
      </egXML>
    </exemplum>
    <exemplum>
      <p>A tie has two ends. For a note left to ring, use <gi>lv</gi>.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inMeasure">
        <?expect span-has-end?>
        <staff n="1">
          <layer n="1">
            <note xml:id="loose" pname="c" oct="5" dur="1"/>
          </layer>
        </staff>
        <tie startid="#loose"/>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="slur" module="MEI.cmn">
    <desc>A curve over notes that are played or sung in one stroke or breath.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.plist"/>
      <memberOf key="att.startEndId"/>
      <memberOf key="att.timestamp2.log"/>
      <memberOf key="att.curvature"/>
      <memberOf key="att.lineRend.base"/>
      <memberOf key="model.controlEventLike.cmn"/>
    </classes>
    <content><empty/></content>
    <exemplum>
      <p>A slur stands in the measure where it starts.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMeasure">
        <staff n="1">
          <layer n="1">
            <note xml:id="first" pname="e" oct="5" dur="4"/>
            <note pname="d" oct="5" dur="4"/>
            <note xml:id="last" pname="c" oct="5" dur="2"/>
          </layer>
        </staff>
        <slur startid="#first" endid="#last" curvedir="above"/>
      </egXML>
    </exemplum>
    <exemplum>
      <p>It does not stand among the notes.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inLayer">
        <?expect element-misplaced?>
        <slur tstamp="1" tstamp2="0m+3"/>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="lv" module="MEI.cmn">
    <gloss>laissez vibrer</gloss>
    <desc>A tie into nothing: let the note ring.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.plist"/>
      <memberOf key="att.startEndId"/>
      <memberOf key="att.timestamp2.log"/>
      <memberOf key="att.curvature"/>
      <memberOf key="att.lineRend.base"/>
      <memberOf key="model.controlEventLike.cmn"/>
    </classes>
    <content><empty/></content>
  </elementSpec>

  <elementSpec ident="hairpin" module="MEI.cmn">
    <desc>A wedge that asks for a gradual change of loudness.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.plist"/>
      <memberOf key="att.startEndId"/>
      <memberOf key="att.timestamp2.log"/>
      <memberOf key="att.lineRend.base"/>
      <memberOf key="att.placementRelStaff"/>
      <memberOf key="model.controlEventLike.cmn"/>
    </classes>
    <content><empty/></content>
    <attList>
      <attDef ident="form" usage="req">
        <desc>The way that it points.</desc>
        <valList type="closed">
          <valItem ident="cres"><desc>It opens, and the music grows louder.</desc></valItem>
          <valItem ident="dim"><desc>It closes, and the music grows softer.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="niente">
        <desc>Whether its tip has a small circle, for silence.</desc>
        <datatype><dataRef key="data.BOOLEAN"/></datatype>
      </attDef>
    </attList>
    <exemplum>
      <p>A crescendo from the first beat to the fourth.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMeasure">
        <staff n="1">
          <layer n="1">
            <note pname="c" oct="5" dur="2"/>
            <note pname="d" oct="5" dur="4"/>
            <note pname="e" oct="5" dur="4"/>
          </layer>
        </staff>
        <hairpin form="cres" staff="1" tstamp="1" tstamp2="0m+4"/>
      </egXML>
    </exemplum>
    <exemplum>
      <p>Louder or softer?</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inMeasure">
        <?expect attribute-missing?>
        <staff n="1">
          <layer n="1">
            <note pname="c" oct="5" dur="1"/>
          </layer>
        </staff>
        <hairpin staff="1" tstamp="1" tstamp2="0m+4"/>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="beamSpan" module="MEI.cmn">
    <desc>A beam that <gi>beam</gi> cannot hold, such as one across a bar line.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.plist"/>
      <memberOf key="att.startEndId"/>
      <memberOf key="att.timestamp2.log"/>
      <memberOf key="model.controlEventLike.cmn"/>
    </classes>
    <content><empty/></content>
  </elementSpec>

  <elementSpec ident="tupletSpan" module="MEI.cmn">
    <desc>A tuplet that <gi>tuplet</gi> cannot hold, such as one across a bar line.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.plist"/>
      <memberOf key="att.startEndId"/>
      <memberOf key="att.timestamp2.log"/>
      <memberOf key="att.duration.ratio"/>
      <memberOf key="att.tuplet.vis"/>
      <memberOf key="model.controlEventLike.cmn"/>
    </classes>
    <content><empty/></content>
  </elementSpec>

  <elementSpec ident="octave" module="MEI.cmn">
    <desc>An ottava line: the notes under it sound in another octave.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.plist"/>
      <memberOf key="att.startEndId"/>
      <memberOf key="att.timestamp2.log"/>
      <memberOf key="att.extender"/>
      <memberOf key="att.lineRend.base"/>
      <memberOf key="att.octaveDisplacement"/>
      <memberOf key="model.controlEventLike.cmn"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.rendLike"/>
        <classRef key="model.lbLike"/>
      </alternate>
    </content>
    <exemplum>
      <p>The notes keep their written octave in <att>oct</att>, and give the sounding one in
        <att>oct.ges</att>.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMeasure">
        <staff n="1">
          <layer n="1">
            <note xml:id="from" pname="e" oct="5" dur="2" oct.ges="6"/>
            <note xml:id="to" pname="g" oct="5" dur="2" oct.ges="6"/>
          </layer>
        </staff>
        <octave staff="1" dis="8" dis.place="above" startid="#from" endid="#to"/>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="fermata" module="MEI.cmn">
    <desc>Hold a note or a rest beyond its value.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.startId"/>
      <memberOf key="att.extSym"/>
      <memberOf key="att.placementRelStaff"/>
      <memberOf key="model.controlEventLike.cmn"/>
    </classes>
    <content><empty/></content>
    <attList>
      <attDef ident="form">
        <desc>Which way up it is.</desc>
        <valList type="closed">
          <valItem ident="norm"><desc>Opening downward.</desc></valItem>
          <valItem ident="inv"><desc>Opening upward.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="shape">
        <desc>Its outline.</desc>
        <valList type="closed">
          <valItem ident="curved"><desc>An arc, the usual sign.</desc></valItem>
          <valItem ident="angular"><desc>A point, for a short hold.</desc></valItem>
          <valItem ident="square"><desc>A box, for a long hold.</desc></valItem>
        </valList>
      </attDef>
    </attList>
    <exemplum>
      <p>A held last note.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMeasure">
        <staff n="1">
          <layer n="1">
            <note xml:id="final" pname="c" oct="5" dur="1"/>
          </layer>
        </staff>
        <fermata startid="#final" place="above"/>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="breath" module="MEI.cmn">
    <desc>A place to take a breath, usually printed as a comma above the staff.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.startId"/>
      <memberOf key="att.extSym"/>
      <memberOf key="att.placementRelStaff"/>
      <memberOf key="model.controlEventLike.cmn"/>
    </classes>
    <content><empty/></content>
    <exemplum>
      <p>A breath between two notes.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMeasure">
        <staff n="1">
          <layer n="1">
            <note pname="d" oct="5" dur="2"/>
            <note pname="b" oct="4" dur="2"/>
          </layer>
        </staff>
        <breath staff="1" tstamp="2.5"/>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="arpeg" module="MEI.cmn">
    <gloss>arpeggio</gloss>
    <desc>The notes of a chord come in one after another.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.startId"/>
      <memberOf key="att.plist"/>
      <memberOf key="model.controlEventLike.cmn"/>
    </classes>
    <content><empty/></content>
    <attList>
      <attDef ident="order">
        <desc>The order in which they come in.</desc>
        <valList type="closed">
          <valItem ident="up"><desc>From the lowest.</desc></valItem>
          <valItem ident="down"><desc>From the highest.</desc></valItem>
          <valItem ident="nonarp"><desc>All at once, against expectation.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="arrow">
        <desc>Whether the line has an arrowhead.</desc>
        <datatype><dataRef key="data.BOOLEAN"/></datatype>
      </attDef>
    </attList>
  </elementSpec>

  <elementSpec ident="gliss" module="MEI.cmn">
    <gloss>glissando</gloss>
    <desc>A slide from one note to another.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.plist"/>
      <memberOf key="att.startEndId"/>
      <memberOf key="att.timestamp2.log"/>
      <memberOf key="att.lineRend.base"/>
      <memberOf key="model.controlEventLike"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.rendLike"/>
        <classRef key="model.lbLike"/>
      </alternate>
    </content>
  </elementSpec>

  <elementSpec ident="pedal" module="MEI.cmn">
    <desc>A movement of a piano pedal.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.plist"/>
      <memberOf key="att.startEndId"/>
      <memberOf key="att.timestamp2.log"/>
      <memberOf key="att.placementRelStaff"/>
      <memberOf key="model.controlEventLike.cmn"/>
    </classes>
    <content><empty/></content>
    <attList>
      <attDef ident="dir" usage="req">
        <desc>What the foot does.</desc>
        <valList type="closed">
          <valItem ident="down"><desc>Press it.</desc></valItem>
          <valItem ident="up"><desc>Let it go.</desc></valItem>
          <valItem ident="half"><desc>Hold it half way.</desc></valItem>
          <valItem ident="bounce"><desc>Let it go and press it again.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="func">
        <desc>Which pedal is meant.</desc>
        <valList type="closed">
          <valItem ident="sustain"><desc>The right pedal.</desc></valItem>
          <valItem ident="sostenuto"><desc>The middle pedal.</desc></valItem>
          <valItem ident="soft"><desc>The left pedal.</desc></valItem>
        </valList>
      </attDef>
    </attList>
  </elementSpec>
</specGrp>
