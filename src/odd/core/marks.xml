<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.shared: words and signs that stand beside the staff. -->
<specGrp xml:id="marks" xmlns="http://www.tei-c.org/ns/1.0">
  <elementSpec ident="dir" module="MEI.shared">
    <gloss>direction</gloss>
    <desc>Words to the performer, such as dolce or pizzicato.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.plist"/>
      <memberOf key="att.startEndId"/>
      <memberOf key="att.timestamp2.log"/>
      <memberOf key="att.extender"/>
      <memberOf key="att.lang"/>
      <memberOf key="att.placementRelStaff"/>
      <memberOf key="model.controlEventLike"/>
    </classes>
    <content><macroRef key="macro.markText"/></content>
    <exemplum>
      <p>A direction on the first beat.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMeasure">
        <staff n="1">
          <layer n="1">
            <note pname="e" oct="5" dur="1"/>
          </layer>
        </staff>
        <dir staff="1" tstamp="1" place="above">dolce</dir>
      </egXML>
    </exemplum>
    <exemplum>
      <p>A mark must name a staff that exists.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inMeasure">
        <?expect staff-known?>
        <staff n="1">
          <layer n="1">
            <note pname="e" oct="5" dur="1"/>
          </layer>
        </staff>
        <dir staff="3" tstamp="1">dolce</dir>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="dynam" module="MEI.shared">
    <gloss>dynamic</gloss>
    <desc>A level of loudness in letters or words, such as p, sfz or cresc.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.plist"/>
      <memberOf key="att.startEndId"/>
      <memberOf key="att.timestamp2.log"/>
      <memberOf key="att.extender"/>
      <memberOf key="att.lang"/>
      <memberOf key="att.placementRelStaff"/>
      <memberOf key="model.controlEventLike"/>
    </classes>
    <content><macroRef key="macro.markText"/></content>
    <attList>
      <attDef ident="val">
        <desc>The MIDI velocity to play it with.</desc>
        <datatype><dataRef key="data.MIDIVALUE"/></datatype>
      </attDef>
    </attList>
    <exemplum>
      <p>One dynamic placed by the beat, and one by its note.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMeasure">
        <staff n="1">
          <layer n="1">
            <note pname="c" oct="5" dur="2"/>
            <note xml:id="loud" pname="g" oct="5" dur="2"/>
          </layer>
        </staff>
        <dynam staff="1" tstamp="1">p</dynam>
        <dynam staff="1" startid="#loud">f</dynam>
      </egXML>
    </exemplum>
    <exemplum>
      <p>Nothing says where this one stands.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inMeasure">
        <?expect mark-has-start?>
        <staff n="1">
          <layer n="1">
            <note pname="c" oct="5" dur="1"/>
          </layer>
        </staff>
        <dynam staff="1">p</dynam>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="tempo" module="MEI.shared">
    <desc>The speed of the music, in words, as a metronome mark, or both.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.plist"/>
      <memberOf key="att.startEndId"/>
      <memberOf key="att.timestamp2.log"/>
      <memberOf key="att.extender"/>
      <memberOf key="att.lang"/>
      <memberOf key="att.midiTempo"/>
      <memberOf key="att.mmTempo"/>
      <memberOf key="att.placementRelStaff"/>
      <memberOf key="model.controlEventLike"/>
    </classes>
    <content><macroRef key="macro.markText"/></content>
    <attList>
      <attDef ident="func">
        <desc>The kind of change.</desc>
        <valList type="closed">
          <valItem ident="instantaneous"><desc>A new speed, at once.</desc></valItem>
          <valItem ident="continuous"><desc>A gradual change.</desc></valItem>
          <valItem ident="metricmod"><desc>An old note value equals a new one.</desc></valItem>
          <valItem ident="precedente"><desc>A new note value equals an old one.</desc></valItem>
        </valList>
      </attDef>
    </attList>
    <exemplum>
      <p>Sixty half notes in a minute, which is 120 quarters for MIDI.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMeasure">
        <staff n="1">
          <layer n="1">
            <note pname="c" oct="5" dur="1"/>
          </layer>
        </staff>
        <tempo staff="1" tstamp="1" mm="60" mm.unit="2" midi.bpm="120">Andante</tempo>
      </egXML>
    </exemplum>
    <exemplum>
      <p><att>mm</att> is a number; words are the content.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inMeasure">
        <?expect attribute-value?>
        <staff n="1">
          <layer n="1">
            <note pname="c" oct="5" dur="1"/>
          </layer>
        </staff>
        <tempo staff="1" tstamp="1" mm="fast"/>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="caesura" module="MEI.shared">
    <desc>A short break in the flow of time, printed as two slanted strokes.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.startId"/>
      <memberOf key="att.placementRelStaff"/>
      <memberOf key="model.controlEventLike"/>
    </classes>
    <content><empty/></content>
  </elementSpec>

  <elementSpec ident="ornam" module="MEI.shared">
    <gloss>ornament</gloss>
    <desc>An ornament that is no mordent, trill or turn.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.plist"/>
      <memberOf key="att.startEndId"/>
      <memberOf key="att.timestamp2.log"/>
      <memberOf key="att.ornamentAccid"/>
      <memberOf key="att.placementRelStaff"/>
      <memberOf key="model.controlEventLike"/>
    </classes>
    <content><macroRef key="macro.markText"/></content>
  </elementSpec>

  <elementSpec ident="annot" module="MEI.shared">
    <gloss>annotation</gloss>
    <desc>A remark by the editor. In the music it points at what it discusses.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lang"/>
      <memberOf key="att.layerIdent"/>
      <memberOf key="att.plist"/>
      <memberOf key="att.source"/>
      <memberOf key="att.staffIdent"/>
      <memberOf key="att.startEndId"/>
      <memberOf key="att.timestamp.log"/>
      <memberOf key="att.timestamp2.log"/>
      <memberOf key="model.annotLike"/>
    </classes>
    <content>
      <alternate>
        <elementRef key="p" maxOccurs="unbounded"/>
        <alternate minOccurs="0" maxOccurs="unbounded">
          <textNode/>
          <classRef key="model.textPhraseLike.limited"/>
        </alternate>
      </alternate>
    </content>
    <exemplum>
      <p>A remark on one note.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMeasure">
        <staff n="1">
          <layer n="1">
            <note xml:id="blotted" pname="b" oct="4" dur="1"/>
          </layer>
        </staff>
        <annot plist="#blotted">The head is blotted, and could be read as C.</annot>
      </egXML>
    </exemplum>
  </elementSpec>
</specGrp>
