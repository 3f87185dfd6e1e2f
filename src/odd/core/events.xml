<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.shared: notes, chords and rests, and the signs that belong to them. -->
<specGrp xml:id="events" xmlns="http://www.tei-c.org/ns/1.0"
  xmlns:sch="http://purl.oclc.org/dsdl/schematron">
  <elementSpec ident="note" module="MEI.shared">
    <desc>One pitch, held for one note value.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.augmentDots"/>
      <memberOf key="att.duration.log"/>
      <memberOf key="att.staffIdent"/>
      <memberOf key="att.accidental"/>
      <memberOf key="att.accidental.ges"/>
      <memberOf key="att.articulation"/>
      <memberOf key="att.beamSecondary"/>
      <memberOf key="att.color"/>
      <memberOf key="att.cue"/>
      <memberOf key="att.enclosingChars"/>
      <memberOf key="att.fermataPresent"/>
      <memberOf key="att.graced"/>
      <memberOf key="att.octave"/>
      <memberOf key="att.pitch"/>
      <memberOf key="att.pitch.ges"/>
      <memberOf key="att.staffLoc"/>
      <memberOf key="att.stems"/>
      <memberOf key="att.stringtab"/>
      <memberOf key="att.tiePresent"/>
      <memberOf key="att.visibility"/>
      <memberOf key="model.eventLike"/>
      <memberOf key="model.chordPart"/>
    </classes>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <classRef key="model.noteModifierLike"/>
        <elementRef key="verse"/>
        <elementRef key="syl"/>
        <classRef key="model.appLike"/>
        <classRef key="model.editLike"/>
        <classRef key="model.transcriptionLike"/>
      </alternate>
    </content>
    <constraintSpec ident="note-has-pitch" scheme="schematron">
      <constraint>
        <sch:rule context="mei:layer//mei:note">
          <sch:assert test="(@pname and @oct) or @loc or @tab.fret">
            A &lt;note&gt; needs @pname and @oct; one without a pitch needs @loc, or @tab.fret
            in tablature.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <constraintSpec ident="event-has-duration" scheme="schematron">
      <constraint>
        <sch:rule context="mei:layer//mei:note | mei:layer//mei:chord | mei:layer//mei:rest |
            mei:layer//mei:space">
          <sch:assert test="@dur or @grace or mei:note/@dur or ancestor::mei:chord or
              ancestor::mei:tabGrp or ancestor::mei:graceGrp">
            &lt;<sch:name/>&gt; needs @dur, its note value: 4 for a quarter, 8 for an eighth.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <exemplum>
      <p>A dotted quarter, an eighth with a sharp, and a half note.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <note pname="g" oct="4" dur="4" dots="1"/>
        <note pname="f" oct="4" dur="8" accid="s"/>
        <note pname="g" oct="4" dur="2"/>
      </egXML>
    </exemplum>
    <exemplum>
      <p>The German H is <val>b</val>.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inLayer">
        <?expect attribute-value?>
        <note pname="h" oct="4" dur="1"/>
      </egXML>
    </exemplum>
    <exemplum>
      <p>A letter alone does not fix a pitch.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inLayer">
        <?expect note-has-pitch?>
        <note pname="c" dur="1"/>
      </egXML>
    </exemplum>
    <exemplum>
      <p>A note does not take its value from the one before.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inLayer">
        <?expect event-has-duration?>
        <note pname="c" oct="5" dur="2"/>
        <note pname="d" oct="5"/>
      </egXML>
    </exemplum>
    <remarks>
      <p><att>accid</att> is what is printed and <att>accid.ges</att> is what sounds. An F under
        a signature of one sharp has no <att>accid</att>, and has <val>s</val> in
        <att>accid.ges</att>.</p>
    </remarks>
  </elementSpec>

  <elementSpec ident="chord" module="MEI.shared">
    <desc>Notes of one voice that sound together, on one stem.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.augmentDots"/>
      <memberOf key="att.duration.log"/>
      <memberOf key="att.staffIdent"/>
      <memberOf key="att.articulation"/>
      <memberOf key="att.beamSecondary"/>
      <memberOf key="att.color"/>
      <memberOf key="att.cue"/>
      <memberOf key="att.enclosingChars"/>
      <memberOf key="att.fermataPresent"/>
      <memberOf key="att.graced"/>
      <memberOf key="att.stems"/>
      <memberOf key="att.tiePresent"/>
      <memberOf key="att.visibility"/>
      <memberOf key="model.eventLike"/>
    </classes>
    <content>
      <alternate maxOccurs="unbounded">
        <classRef key="model.chordPart"/>
        <elementRef key="verse"/>
        <elementRef key="syl"/>
        <classRef key="model.appLike"/>
        <classRef key="model.editLike"/>
        <classRef key="model.transcriptionLike"/>
      </alternate>
    </content>
    <exemplum>
      <p>The chord has the note value, and its notes have the pitches.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <chord dur="1">
          <note pname="c" oct="4"/>
          <note pname="e" oct="4" accid="f"/>
          <note pname="g" oct="4"/>
        </chord>
      </egXML>
    </exemplum>
    <exemplum>
      <p>The dot belongs with the note value, on the chord.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inLayer">
        <?expect dots-need-dur?>
        <chord dur="2">
          <note pname="c" oct="4" dots="1"/>
          <note pname="e" oct="4"/>
        </chord>
      </egXML>
    </exemplum>
  </elementSpec>

  <classSpec ident="att.staffLoc.pitched" module="MEI.shared" type="atts">
    <desc>Places a rest at the height of a pitch.</desc>
    <attList>
      <attDef ident="ploc">
        <desc>The letter of that pitch.</desc>
        <datatype><dataRef key="data.PITCHNAME"/></datatype>
      </attDef>
      <attDef ident="oloc">
        <desc>The octave of that pitch.</desc>
        <datatype><dataRef key="data.OCTAVE"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <elementSpec ident="rest" module="MEI.shared">
    <desc>A silence of one note value.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.augmentDots"/>
      <memberOf key="att.duration.log"/>
      <memberOf key="att.staffIdent"/>
      <memberOf key="att.beamSecondary"/>
      <memberOf key="att.color"/>
      <memberOf key="att.cue"/>
      <memberOf key="att.enclosingChars"/>
      <memberOf key="att.fermataPresent"/>
      <memberOf key="att.staffLoc"/>
      <memberOf key="att.staffLoc.pitched"/>
      <memberOf key="model.eventLike"/>
    </classes>
    <content><empty/></content>
    <exemplum>
      <p>A quarter rest, then a dotted half note.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <rest dur="4"/>
        <note pname="e" oct="5" dur="2" dots="1"/>
      </egXML>
    </exemplum>
    <exemplum>
      <p>A rest has no pitch.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="false" rendition="#inLayer">
        <?expect attribute-unknown?>
        <rest dur="1" pname="c"/>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="space" module="MEI.shared">
    <desc>Time that passes in a layer with nothing printed, as before a second voice comes
      in.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.augmentDots"/>
      <memberOf key="att.duration.log"/>
      <memberOf key="att.staffIdent"/>
      <memberOf key="model.eventLike"/>
    </classes>
    <content><empty/></content>
  </elementSpec>

  <elementSpec ident="accid" module="MEI.shared">
    <gloss>accidental</gloss>
    <desc>An accidental as an element, for when there is more to say of it than
      <att>accid</att> can.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.accidental"/>
      <memberOf key="att.accidental.ges"/>
      <memberOf key="att.color"/>
      <memberOf key="att.enclosingChars"/>
      <memberOf key="att.placementRelEvent"/>
      <memberOf key="model.noteModifierLike"/>
    </classes>
    <content><empty/></content>
    <attList>
      <attDef ident="func">
        <desc>Why it is there, if it is no ordinary accidental.</desc>
        <valList type="closed">
          <valItem ident="caution"><desc>A reminder of what holds anyway.</desc></valItem>
          <valItem ident="edit"><desc>Added by the editor.</desc></valItem>
        </valList>
      </attDef>
    </attList>
    <exemplum>
      <p>A reminder in brackets.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <note pname="f" oct="5" dur="1">
          <accid accid="n" func="caution" enclose="paren"/>
        </note>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="artic" module="MEI.shared">
    <gloss>articulation</gloss>
    <desc>An articulation sign as an element, so that it can be placed or questioned.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.articulation"/>
      <memberOf key="att.color"/>
      <memberOf key="att.enclosingChars"/>
      <memberOf key="att.placementRelEvent"/>
      <memberOf key="model.noteModifierLike"/>
      <memberOf key="model.chordPart"/>
    </classes>
    <content><empty/></content>
    <exemplum>
      <p>An accent above the note, and a staccato given as an attribute.</p>
      <egXML xmlns="http://www.tei-c.org/ns/Examples" valid="true" rendition="#inLayer">
        <note pname="a" oct="4" dur="2">
          <artic artic="acc" place="above"/>
        </note>
        <note pname="b" oct="4" dur="2" artic="stacc"/>
      </egXML>
    </exemplum>
  </elementSpec>

  <elementSpec ident="barLine" module="MEI.shared">
    <desc>A bar line inside a layer, for music without measures or a line in
      mid-measure.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.color"/>
      <memberOf key="model.eventLike"/>
    </classes>
    <content><empty/></content>
    <attList>
      <attDef ident="form">
        <desc>The look of the line.</desc>
        <datatype><dataRef key="data.BARRENDITION"/></datatype>
      </attDef>
    </attList>
  </elementSpec>

  <elementSpec ident="syl" module="MEI.shared">
    <gloss>syllable</gloss>
    <desc>One syllable of sung text.</desc>
    <classes>
      <memberOf key="att.common"/>
      <memberOf key="att.lang"/>
      <memberOf key="att.typography"/>
    </classes>
    <content><macroRef key="macro.markText"/></content>
    <attList>
      <attDef ident="wordpos">
        <desc>Its place in its word.</desc>
        <valList type="closed">
          <valItem ident="i"><desc>The first of several.</desc></valItem>
          <valItem ident="m"><desc>Neither first nor last.</desc></valItem>
          <valItem ident="t"><desc>The last of several.</desc></valItem>
          <valItem ident="s"><desc>The whole word.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="con">
        <desc>What links it to the next syllable.</desc>
        <valList type="closed">
          <valItem ident="d"><desc>A hyphen.</desc></valItem>
          <valItem ident="u"><desc>A line that holds the syllable on.</desc></valItem>
          <valItem ident="b"><desc>A small curve below, joining two syllables on one note.</desc></valItem>
          <valItem ident="s"><desc>A space.</desc></valItem>
        </valList>
      </attDef>
    </attList>
  </elementSpec>

  <macroSpec ident="macro.markText" module="MEI.shared">
    <desc>The words of a mark or of a syllable, with styles and editorial changes.</desc>
    <content>
      <alternate minOccurs="0" maxOccurs="unbounded">
        <textNode/>
        <classRef key="model.rendLike"/>
        <classRef key="model.lbLike"/>
        <classRef key="model.editLike"/>
        <classRef key="model.transcriptionLike"/>
      </alternate>
    </content>
  </macroSpec>
</specGrp>
