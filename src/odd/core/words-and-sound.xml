<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.lyrics, MEI.harmony, MEI.gestural, MEI.analytical and MEI.midi: sung text, chord symbols, and how the music sounds. -->
<specGrp xml:id="words-and-sound" xmlns="http://www.tei-c.org/ns/1.0">
  <moduleSpec ident="MEI.lyrics"><desc>Sung text.</desc></moduleSpec>

  <elementSpec ident="verse" module="MEI.lyrics">
    <desc>The text that one stanza has under a note. <att>n</att> is the number of the
      stanza.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.lang"/>
      <memberOf key="att.placementRelStaff"/>
    </classes>
    <content>
      <sequence>
        <elementRef key="label" minOccurs="0"/>
        <alternate maxOccurs="unbounded">
          <elementRef key="syl"/>
          <classRef key="model.appLike"/>
          <classRef key="model.editLike"/>
        </alternate>
      </sequence>
    </content>
    <exemplum>
      <p>A word of two syllables.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <note pname="f" oct="4" dur="2">
          <verse n="1"><syl wordpos="i" con="d">A</syl></verse>
        </note>
        <note pname="e" oct="4" dur="2">
          <verse n="1"><syl wordpos="t">men</syl></verse>
        </note>
      </egXML>
    </exemplum>
    <exemplum>
      <p>The text goes in a <gi>syl</gi>.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inLayer">
        <?expect text-not-allowed?>
        <note pname="f" oct="4" dur="1">
          <verse n="1">Ah</verse>
        </note>
      </egXML>
    </exemplum>
  </elementSpec>

  <moduleSpec ident="MEI.harmony"><desc>Chord symbols and figured bass.</desc></moduleSpec>

  <elementSpec ident="harm" module="MEI.harmony">
    <gloss>harmony</gloss>
    <desc>A chord symbol, a Roman numeral or the figures of a bass.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="att.controlEvent"/>
      <memberOf key="att.plist"/>
      <memberOf key="att.startEndId"/>
      <memberOf key="att.timestamp2.log"/>
      <memberOf key="att.extender"/>
      <memberOf key="att.placementRelStaff"/>
      <memberOf key="model.controlEventLike"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.rendLike"/>
        <classRef key="model.editLike"/>
        <classRef key="model.transcriptionLike"/>
        <elementRef key="fb"/>
      </alternate>
    </content>
    <exemplum>
      <p>Two chord symbols over a tune.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMeasure">
        <staff n="1">
          <layer n="1">
            <note pname="f" oct="5" dur="2"/>
            <note pname="e" oct="5" dur="2"/>
          </layer>
        </staff>
        <harm staff="1" tstamp="1" place="above">G7</harm>
        <harm staff="1" tstamp="3" place="above">C</harm>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="fb" module="MEI.harmony">
    <gloss>figured bass</gloss>
    <desc>A stack of figures, from the top down.</desc>
    <classes><memberOf key="att.common"/></classes>
    <content><elementRef key="f" maxOccurs="unbounded"/></content>
    <exemplum>
      <p>A six-four chord.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inMeasure">
        <staff n="1">
          <layer n="1">
            <note pname="g" oct="4" dur="1"/>
          </layer>
        </staff>
        <harm staff="1" tstamp="1" place="below">
          <fb><f>6</f><f>4</f></fb>
        </harm>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="f" module="MEI.harmony">
    <gloss>figure</gloss>
    <desc>One figure of a figured bass.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.extender"/>
    </classes>
    <content><textNode/></content>
  </elementSpec>

  <moduleSpec ident="MEI.gestural"><desc>What sounds, where it differs from what is written.</desc></moduleSpec>

  <classSpec ident="att.accidental.ges" module="MEI.gestural" type="atts">
    <desc>Records an alteration that sounds.</desc>
    <attList>
      <attDef ident="accid.ges">
        <desc>The alteration that sounds though it is not printed here, as under a key
          signature.</desc>
        <datatype><dataRef key="data.ACCIDENTAL.GESTURAL"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.pitch.ges" module="MEI.gestural" type="atts">
    <desc>Records a pitch that sounds otherwise than it is written.</desc>
    <attList>
      <attDef ident="pname.ges">
        <desc>The letter of the sounding pitch.</desc>
        <datatype><dataRef key="data.PITCHNAME"/></datatype>
      </attDef>
      <attDef ident="oct.ges">
        <desc>The sounding octave, as under an ottava line.</desc>
        <datatype><dataRef key="data.OCTAVE"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <moduleSpec ident="MEI.analytical"><desc>What is understood from the notation, and not printed.</desc></moduleSpec>

  <classSpec ident="att.keySigDefault.anl" module="MEI.analytical" type="atts">
    <desc>Names the key that a signature stands for.</desc>
    <attList>
      <attDef ident="key.pname">
        <desc>The letter of the tonic.</desc>
        <datatype><dataRef key="data.PITCHNAME"/></datatype>
      </attDef>
      <attDef ident="key.accid">
        <desc>The accidental of the tonic.</desc>
        <datatype><dataRef key="data.ACCIDENTAL.GESTURAL"/></datatype>
      </attDef>
      <attDef ident="key.mode">
        <desc>The mode of the key.</desc>
        <datatype><dataRef key="data.MODE"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <moduleSpec ident="MEI.midi"><desc>Settings for playback.</desc></moduleSpec>

  <classSpec ident="att.midiTempo" module="MEI.midi" type="atts">
    <desc>Sets the speed of playback.</desc>
    <attList>
      <attDef ident="midi.bpm">
        <desc>Quarter notes in a minute, whatever the meter and its beat.</desc>
        <datatype><dataRef name="decimal"><dataFacet name="minExclusive" value="0"/></dataRef></datatype>
      </attDef>
    </attList>
  </classSpec>

  <elementSpec ident="instrDef" module="MEI.midi">
    <gloss>instrument definition</gloss>
    <desc>The MIDI sound with which a staff is played.</desc>
    <classes>
      <memberOf key="att.id"/>
      <memberOf key="att.labelled"/>
      <memberOf key="att.linking"/>
      <memberOf key="att.nInteger"/>
      <memberOf key="att.responsibility"/>
      <memberOf key="att.typed"/>
    </classes>
    <content><empty/></content>
    <attList>
      <attDef ident="midi.instrnum">
        <desc>The General MIDI program, counted from 0.</desc>
        <datatype><dataRef key="data.MIDIVALUE"/></datatype>
      </attDef>
      <attDef ident="midi.channel">
        <desc>The MIDI channel, from 0 to 15.</desc>
        <datatype><dataRef name="token"><dataFacet name="pattern" value="0|([1-9]|1[0-5])o?|16o"/></dataRef></datatype>
      </attDef>
    </attList>
  </elementSpec>
</specGrp>
