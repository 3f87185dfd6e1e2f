<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.shared: attributes of notes, chords and rests. -->
<specGrp xml:id="note-attributes" xmlns="http://www.tei-c.org/ns/1.0"
  xmlns:sch="http://purl.oclc.org/dsdl/schematron">
  <classSpec ident="att.pitch" module="MEI.shared" type="atts">
    <desc>Names a step of the scale.</desc>
    <attList>
      <attDef ident="pname">
        <desc>The letter of the written pitch, without its accidental.</desc>
        <datatype><dataRef key="data.PITCHNAME"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.octave" module="MEI.shared" type="atts">
    <desc>Places a pitch in an octave.</desc>
    <attList>
      <attDef ident="oct">
        <desc>The written octave; middle C is in octave 4.</desc>
        <datatype><dataRef key="data.OCTAVE"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.accidental" module="MEI.shared" type="atts">
    <desc>Records a printed accidental.</desc>
    <attList>
      <attDef ident="accid">
        <desc>The accidental that is printed here.</desc>
        <datatype><dataRef key="data.ACCIDENTAL.WRITTEN"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.articulation" module="MEI.shared" type="atts">
    <desc>Records articulation signs.</desc>
    <attList>
      <attDef ident="artic">
        <desc>The signs, from the note head outward.</desc>
        <datatype maxOccurs="unbounded"><dataRef key="data.ARTICULATION"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.staffLoc" module="MEI.shared" type="atts">
    <desc>Places a sign on the staff without giving it a pitch.</desc>
    <attList>
      <attDef ident="loc">
        <desc>Steps above the bottom line: 0 is that line, 1 the space over it.</desc>
        <datatype><dataRef name="integer"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.duration.log" module="MEI.shared" type="atts">
    <desc>Gives a written note value.</desc>
    <attList>
      <attDef ident="dur">
        <desc>The note value, before dots and tuplets are counted.</desc>
        <datatype><dataRef key="data.DURATION"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.augmentDots" module="MEI.shared" type="atts">
    <desc>Dots a note value.</desc>
    <constraintSpec ident="dots-need-dur" scheme="schematron">
      <constraint>
        <sch:rule context="mei:*[@dots]">
          <sch:assert test="@dur">
            &lt;<sch:name/>&gt; has @dots but no @dur for them to lengthen.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <attList>
      <attDef ident="dots">
        <desc>How many dots follow. Each adds half as much as the one before.</desc>
        <datatype><dataRef key="data.AUGMENTDOT"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.cue" module="MEI.shared" type="atts">
    <desc>Marks music as a cue.</desc>
    <attList>
      <attDef ident="cue">
        <desc>Whether it is printed small, for orientation.</desc>
        <datatype><dataRef key="data.BOOLEAN"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.stems" module="MEI.shared" type="atts">
    <desc>Describes a stem.</desc>
    <attList>
      <attDef ident="stem.dir">
        <desc>The way that the stem points.</desc>
        <valList type="closed">
          <valItem ident="up"><desc>The stem rises from the head.</desc></valItem>
          <valItem ident="down"><desc>The stem hangs from the head.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="stem.mod">
        <desc>What is drawn across the stem.</desc>
        <valList type="closed">
          <valItem ident="1slash"><desc>One stroke.</desc></valItem>
          <valItem ident="2slash"><desc>Two strokes.</desc></valItem>
          <valItem ident="3slash"><desc>Three strokes.</desc></valItem>
          <valItem ident="4slash"><desc>Four strokes.</desc></valItem>
          <valItem ident="5slash"><desc>Five strokes.</desc></valItem>
          <valItem ident="6slash"><desc>Six strokes.</desc></valItem>
          <valItem ident="z"><desc>The z of a buzz roll.</desc></valItem>
        </valList>
      </attDef>
      <attDef ident="stem.visible">
        <desc>Whether the stem is printed.</desc>
        <datatype><dataRef key="data.BOOLEAN"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.tiePresent" module="MEI.shared" type="atts">
    <desc>Ties a note without a <gi>tie</gi> element.</desc>
    <attList>
      <attDef ident="tie">
        <desc>Whether a tie starts here, passes through or ends.</desc>
        <datatype maxOccurs="unbounded"><dataRef key="data.TIE"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.fermataPresent" module="MEI.shared" type="atts">
    <desc>Adds a fermata without a <gi>fermata</gi> element.</desc>
    <attList>
      <attDef ident="fermata">
        <desc>The side on which a fermata stands.</desc>
        <datatype><dataRef key="data.STAFFREL.basic"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.octaveDisplacement" module="MEI.shared" type="atts">
    <desc>Shifts music by octaves.</desc>
    <attList>
      <attDef ident="dis">
        <desc>The size of the shift.</desc>
        <datatype><dataRef key="data.OCTAVE.DIS"/></datatype>
      </attDef>
      <attDef ident="dis.place">
        <desc>Whether the music sounds above or below what is written.</desc>
        <datatype><dataRef key="data.STAFFREL.basic"/></datatype>
      </attDef>
    </attList>
  </classSpec>
</specGrp>
