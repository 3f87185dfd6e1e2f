<?xml version="1.0" encoding="UTF-8"?>
<!-- The kinds of value that attributes take. -->
<specGrp xml:id="datatypes" xmlns="http://www.tei-c.org/ns/1.0">
  <moduleSpec ident="MEI">
    <desc>The kinds of value that attributes take. Every customization needs this
      module.</desc>
  </moduleSpec>

  <dataSpec ident="data.ACCIDENTAL.WRITTEN" module="MEI">
    <desc>An accidental as it is printed.</desc>
    <content>
      <valList type="closed">
        <valItem ident="s"><desc>Sharp.</desc></valItem>
        <valItem ident="f"><desc>Flat.</desc></valItem>
        <valItem ident="n"><desc>Natural.</desc></valItem>
        <valItem ident="x"><desc>Double sharp, drawn as a cross.</desc></valItem>
        <valItem ident="ss"><desc>Double sharp, drawn as two sharps.</desc></valItem>
        <valItem ident="ff"><desc>Double flat.</desc></valItem>
        <valItem ident="xs"><desc>Triple sharp, drawn as a cross and a sharp.</desc></valItem>
        <valItem ident="ts"><desc>Triple sharp, drawn as three sharps.</desc></valItem>
        <valItem ident="tf"><desc>Triple flat.</desc></valItem>
        <valItem ident="ns"><desc>A natural, then a sharp.</desc></valItem>
        <valItem ident="nf"><desc>A natural, then a flat.</desc></valItem>
      </valList>
    </content>
  </dataSpec>

  <dataSpec ident="data.ACCIDENTAL.GESTURAL" module="MEI">
    <desc>How far a pitch sounds from its natural step, whatever is printed.</desc>
    <content>
      <valList type="closed">
        <valItem ident="s"><desc>A semitone higher.</desc></valItem>
        <valItem ident="f"><desc>A semitone lower.</desc></valItem>
        <valItem ident="n"><desc>Unaltered.</desc></valItem>
        <valItem ident="ss"><desc>Two semitones higher.</desc></valItem>
        <valItem ident="ff"><desc>Two semitones lower.</desc></valItem>
        <valItem ident="ts"><desc>Three semitones higher.</desc></valItem>
        <valItem ident="tf"><desc>Three semitones lower.</desc></valItem>
      </valList>
    </content>
  </dataSpec>

  <dataSpec ident="data.ARTICULATION" module="MEI">
    <desc>A sign that says how to attack, hold or release a note.</desc>
    <content>
      <valList type="closed">
        <valItem ident="acc"><desc>Accent.</desc></valItem>
        <valItem ident="acc-soft"><desc>Soft accent, a small swell.</desc></valItem>
        <valItem ident="marc"><desc>Marcato, the upright wedge.</desc></valItem>
        <valItem ident="stacc"><desc>Staccato.</desc></valItem>
        <valItem ident="stacciss"><desc>Staccatissimo.</desc></valItem>
        <valItem ident="spicc"><desc>Spiccato.</desc></valItem>
        <valItem ident="ten"><desc>Tenuto.</desc></valItem>
        <valItem ident="stress"><desc>Stressed, as in verse.</desc></valItem>
        <valItem ident="unstress"><desc>Unstressed, as in verse.</desc></valItem>
        <valItem ident="dnbow"><desc>Down-bow.</desc></valItem>
        <valItem ident="upbow"><desc>Up-bow.</desc></valItem>
        <valItem ident="harm"><desc>Harmonic.</desc></valItem>
        <valItem ident="snap"><desc>Snap pizzicato.</desc></valItem>
        <valItem ident="lhpizz"><desc>Left-hand pizzicato.</desc></valItem>
        <valItem ident="open"><desc>Open string, or unmuted.</desc></valItem>
        <valItem ident="stop"><desc>Stopped, or muted.</desc></valItem>
        <valItem ident="doit"><desc>A slide up after the note.</desc></valItem>
        <valItem ident="fall"><desc>A slide down after the note.</desc></valItem>
        <valItem ident="scoop"><desc>A slide up into the note.</desc></valItem>
        <valItem ident="plop"><desc>A slide down into the note.</desc></valItem>
        <valItem ident="dot"><desc>A dot whose meaning is left open.</desc></valItem>
        <valItem ident="stroke"><desc>A stroke whose meaning is left open.</desc></valItem>
      </valList>
    </content>
  </dataSpec>

  <dataSpec ident="data.AUGMENTDOT" module="MEI">
    <desc>A number of dots, from 0 to 4.</desc>
    <content><dataRef name="nonNegativeInteger"><dataFacet name="maxInclusive" value="4"/></dataRef></content>
  </dataSpec>

  <dataSpec ident="data.BARRENDITION" module="MEI">
    <desc>The look of a bar line.</desc>
    <content>
      <valList type="closed">
        <valItem ident="single"><desc>One thin line.</desc></valItem>
        <valItem ident="dbl"><desc>Two thin lines.</desc></valItem>
        <valItem ident="end"><desc>A thin line and a thick one.</desc></valItem>
        <valItem ident="heavy"><desc>One thick line.</desc></valItem>
        <valItem ident="dblheavy"><desc>Two thick lines.</desc></valItem>
        <valItem ident="dashed"><desc>A line of dashes.</desc></valItem>
        <valItem ident="dotted"><desc>A line of dots.</desc></valItem>
        <valItem ident="invis"><desc>No line at all.</desc></valItem>
        <valItem ident="rptstart"><desc>The sign that opens a repeat.</desc></valItem>
        <valItem ident="rptend"><desc>The sign that closes a repeat.</desc></valItem>
        <valItem ident="rptboth"><desc>The sign that closes one repeat and opens the next.</desc></valItem>
      </valList>
    </content>
  </dataSpec>

  <dataSpec ident="data.BEAT" module="MEI">
    <desc>A place in a measure, counted in the meter's unit. The first beat is 1, and 0 is the
      left bar line.</desc>
    <content><dataRef name="decimal"><dataFacet name="minInclusive" value="0"/></dataRef></content>
  </dataSpec>

  <dataSpec ident="data.BOOLEAN" module="MEI">
    <desc>Yes or no.</desc>
    <content>
      <valList type="closed">
        <valItem ident="true"><desc>Yes.</desc></valItem>
        <valItem ident="false"><desc>No.</desc></valItem>
      </valList>
    </content>
  </dataSpec>

  <dataSpec ident="data.CERTAINTY" module="MEI">
    <desc>How sure the editor is.</desc>
    <content>
      <valList type="closed">
        <valItem ident="high"><desc>Little doubt.</desc></valItem>
        <valItem ident="medium"><desc>Some doubt.</desc></valItem>
        <valItem ident="low"><desc>Much doubt.</desc></valItem>
        <valItem ident="unknown"><desc>Not judged.</desc></valItem>
      </valList>
    </content>
  </dataSpec>

  <dataSpec ident="data.CLEFLINE" module="MEI">
    <desc>A staff line, counted upward from 1.</desc>
    <content><dataRef name="positiveInteger"/></content>
  </dataSpec>

  <dataSpec ident="data.CLEFSHAPE" module="MEI">
    <desc>The sign of a clef.</desc>
    <content>
      <valList type="closed">
        <valItem ident="G"><desc>The G clef, as in treble.</desc></valItem>
        <valItem ident="F"><desc>The F clef, as in bass.</desc></valItem>
        <valItem ident="C"><desc>The C clef, as in alto and tenor.</desc></valItem>
        <valItem ident="GG"><desc>Two G clefs, sounding an octave lower.</desc></valItem>
        <valItem ident="perc"><desc>The neutral clef of percussion.</desc></valItem>
        <valItem ident="TAB"><desc>The letters that open a tablature.</desc></valItem>
      </valList>
    </content>
  </dataSpec>

  <dataSpec ident="data.COLOR" module="MEI">
    <desc>A color: one of a few names, or red, green and blue in hexadecimal, such as
      <val>#c00000</val>.</desc>
    <content>
      <alternate>
        <valList type="closed">
          <valItem ident="black"><desc>Black.</desc></valItem>
          <valItem ident="gray"><desc>Gray.</desc></valItem>
          <valItem ident="red"><desc>Red.</desc></valItem>
          <valItem ident="green"><desc>Green.</desc></valItem>
          <valItem ident="blue"><desc>Blue.</desc></valItem>
        </valList>
        <dataRef name="token"><dataFacet name="pattern" value="#[0-9A-Fa-f]{6,6}"/></dataRef>
      </alternate>
    </content>
  </dataSpec>

  <dataSpec ident="data.DURATION.cmn" module="MEI.cmn">
    <desc>A note value of common notation. A number is that part of a whole note.</desc>
    <content>
      <valList type="closed">
        <valItem ident="long"><desc>Four whole notes.</desc></valItem>
        <valItem ident="breve"><desc>Two whole notes.</desc></valItem>
        <valItem ident="1"><desc>Whole note.</desc></valItem>
        <valItem ident="2"><desc>Half note.</desc></valItem>
        <valItem ident="4"><desc>Quarter note.</desc></valItem>
        <valItem ident="8"><desc>Eighth note.</desc></valItem>
        <valItem ident="16"><desc>16th note.</desc></valItem>
        <valItem ident="32"><desc>32nd note.</desc></valItem>
        <valItem ident="64"><desc>64th note.</desc></valItem>
        <valItem ident="128"><desc>128th note.</desc></valItem>
        <valItem ident="256"><desc>256th note.</desc></valItem>
        <valItem ident="512"><desc>512th note.</desc></valItem>
        <valItem ident="1024"><desc>1024th note.</desc></valItem>
        <valItem ident="2048"><desc>2048th note.</desc></valItem>
      </valList>
    </content>
  </dataSpec>

  <dataSpec ident="data.DURATION" module="MEI">
    <desc>A written note value.</desc>
    <content><dataRef key="data.DURATION.cmn"/></content>
  </dataSpec>

  <dataSpec ident="data.ENCLOSURE" module="MEI">
    <desc>What is drawn around a sign.</desc>
    <content>
      <valList type="closed">
        <valItem ident="paren"><desc>Round brackets.</desc></valItem>
        <valItem ident="brack"><desc>Square brackets.</desc></valItem>
      </valList>
    </content>
  </dataSpec>

  <dataSpec ident="data.GRACE" module="MEI">
    <desc>Where a grace note takes its time from.</desc>
    <content>
      <valList type="closed">
        <valItem ident="acc"><desc>From the next note, so that it falls on the beat.</desc></valItem>
        <valItem ident="unacc"><desc>From the note before, so that it comes ahead of the beat.</desc></valItem>
        <valItem ident="unknown"><desc>The source does not tell.</desc></valItem>
      </valList>
    </content>
  </dataSpec>

  <dataSpec ident="data.ISODATE" module="MEI">
    <desc>A year, month, day or moment, such as <val>1824</val>, <val>1824-05</val>,
      <val>1824-05-07</val> or <val>1824-05-07T19:00:00</val>.</desc>
    <content>
      <alternate>
        <dataRef name="gYear"/>
        <dataRef name="gYearMonth"/>
        <dataRef name="date"/>
        <dataRef name="dateTime"/>
      </alternate>
    </content>
  </dataSpec>

  <dataSpec ident="data.KEYFIFTHS" module="MEI">
    <desc>A key signature: <val>0</val>, a count of sharps such as <val>2s</val>, a count of
      flats such as <val>3f</val>, or <val>mixed</val> where <gi>keyAccid</gi> elements spell
      it out.</desc>
    <content><dataRef name="token"><dataFacet name="pattern" value="mixed|0|([1-9]|1[0-2])[f|s]"/></dataRef></content>
  </dataSpec>

  <dataSpec ident="data.LINEFORM" module="MEI">
    <desc>How a line is drawn.</desc>
    <content>
      <valList type="closed">
        <valItem ident="solid"><desc>Unbroken.</desc></valItem>
        <valItem ident="dashed"><desc>In dashes.</desc></valItem>
        <valItem ident="dotted"><desc>In dots.</desc></valItem>
        <valItem ident="wavy"><desc>In waves.</desc></valItem>
      </valList>
    </content>
  </dataSpec>

  <dataSpec ident="data.MEASUREBEAT" module="MEI">
    <desc>Bar lines to cross, then a beat: <val>1m+3</val> is the third beat of the next
      measure, and <val>0m+4</val> the fourth of this one.</desc>
    <content>
      <dataRef name="token"><dataFacet name="pattern" value="([0-9]+m\s*\+\s*)?[0-9]+(\.?[0-9]*)?"/></dataRef>
    </content>
  </dataSpec>

  <dataSpec ident="data.METERSIGN" module="MEI">
    <desc>A sign that stands for a meter.</desc>
    <content>
      <valList type="closed">
        <valItem ident="common"><desc>The letter C, for 4/4.</desc></valItem>
        <valItem ident="cut"><desc>The letter C struck through, for 2/2.</desc></valItem>
        <valItem ident="open"><desc>Free time, with no fixed length of measure.</desc></valItem>
      </valList>
    </content>
  </dataSpec>

  <dataSpec ident="data.MIDIVALUE" module="MEI">
    <desc>A MIDI number, from 0 to 127.</desc>
    <content>
      <dataRef name="token"><dataFacet name="pattern" value="0|([1-9]|[1-9][0-9]|1([0-1][0-9]|2[0-7]))o?|128o"/></dataRef>
    </content>
  </dataSpec>

  <dataSpec ident="data.MODE" module="MEI">
    <desc>The mode of a key.</desc>
    <content>
      <valList type="closed">
        <valItem ident="major"><desc>Major.</desc></valItem>
        <valItem ident="minor"><desc>Minor.</desc></valItem>
        <valItem ident="ionian"><desc>The white keys from C.</desc></valItem>
        <valItem ident="dorian"><desc>The white keys from D.</desc></valItem>
        <valItem ident="phrygian"><desc>The white keys from E.</desc></valItem>
        <valItem ident="lydian"><desc>The white keys from F.</desc></valItem>
        <valItem ident="mixolydian"><desc>The white keys from G.</desc></valItem>
        <valItem ident="aeolian"><desc>The white keys from A.</desc></valItem>
        <valItem ident="locrian"><desc>The white keys from B.</desc></valItem>
      </valList>
    </content>
  </dataSpec>

  <dataSpec ident="data.OCTAVE" module="MEI">
    <desc>An octave, from 0 to 9. Octave 4 runs upward from middle C.</desc>
    <content><dataRef name="nonNegativeInteger"><dataFacet name="maxInclusive" value="9"/></dataRef></content>
  </dataSpec>

  <dataSpec ident="data.OCTAVE.DIS" module="MEI">
    <desc>A shift by whole octaves, named by its interval.</desc>
    <content>
      <valList type="closed">
        <valItem ident="8"><desc>One octave.</desc></valItem>
        <valItem ident="15"><desc>Two octaves.</desc></valItem>
        <valItem ident="22"><desc>Three octaves.</desc></valItem>
      </valList>
    </content>
  </dataSpec>

  <dataSpec ident="data.PITCHNAME" module="MEI">
    <desc>A step of the scale, by its English letter in lower case.</desc>
    <content>
      <valList type="closed">
        <valItem ident="a"><desc>A, or la.</desc></valItem>
        <valItem ident="b"><desc>B, or si; the German H.</desc></valItem>
        <valItem ident="c"><desc>C, or do.</desc></valItem>
        <valItem ident="d"><desc>D, or re.</desc></valItem>
        <valItem ident="e"><desc>E, or mi.</desc></valItem>
        <valItem ident="f"><desc>F, or fa.</desc></valItem>
        <valItem ident="g"><desc>G, or sol.</desc></valItem>
      </valList>
    </content>
  </dataSpec>

  <dataSpec ident="data.STAFFREL.basic" module="MEI">
    <desc>One side of a staff or of a note.</desc>
    <content>
      <valList type="closed">
        <valItem ident="above"><desc>The upper side.</desc></valItem>
        <valItem ident="below"><desc>The lower side.</desc></valItem>
      </valList>
    </content>
  </dataSpec>

  <dataSpec ident="data.STAFFREL" module="MEI">
    <desc>Where a mark stands in relation to its staff.</desc>
    <content>
      <alternate>
        <dataRef key="data.STAFFREL.basic"/>
        <valList type="closed">
          <valItem ident="between"><desc>Between two staves.</desc></valItem>
          <valItem ident="within"><desc>On the staff itself.</desc></valItem>
        </valList>
      </alternate>
    </content>
  </dataSpec>

  <dataSpec ident="data.TIE" module="MEI">
    <desc>The part that a note plays in a chain of ties.</desc>
    <content>
      <valList type="closed">
        <valItem ident="i"><desc>It starts the chain.</desc></valItem>
        <valItem ident="m"><desc>It is tied on both sides.</desc></valItem>
        <valItem ident="t"><desc>It ends the chain.</desc></valItem>
      </valList>
    </content>
  </dataSpec>

  <dataSpec ident="data.URI" module="MEI">
    <desc>An address. An element of the same file is <val>#</val> followed by its
      <att>xml:id</att>.</desc>
    <content><dataRef name="anyURI"/></content>
  </dataSpec>

  <dataSpec ident="data.WORD" module="MEI">
    <desc>Letters, digits and punctuation with no space, such as <val>12</val> or
      <val>12a</val>.</desc>
    <content><dataRef name="token"><dataFacet name="pattern" value="(\p{L}|\p{N}|\p{P}|\p{S})*"/></dataRef></content>
  </dataSpec>
</specGrp>
