<?xml version="1.0" encoding="UTF-8"?>
<!-- MEI.shared: attributes that place a mark, and that set clefs, keys and meters. -->
<specGrp xml:id="mark-attributes" xmlns="http://www.tei-c.org/ns/1.0"
  xmlns:sch="http://purl.oclc.org/dsdl/schematron">
  <classSpec ident="att.staffIdent" module="MEI.shared" type="atts">
    <desc>Says which staff something belongs to.</desc>
    <constraintSpec ident="staff-known" scheme="schematron">
      <constraint>
        <sch:rule context="mei:score//mei:*[@staff] | mei:meiHead//mei:*[@staff]">
          <sch:assert test="every $n in tokenize(normalize-space(@staff), ' ') satisfies $n =
              //mei:staffDef/@n">
            @staff="<sch:value-of select="@staff"/>" names a staff that no &lt;staffDef&gt;
            defines.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <attList>
      <attDef ident="staff">
        <desc>The number of the staff. On a note or a chord it moves the event to that
          staff.</desc>
        <datatype maxOccurs="unbounded"><dataRef name="positiveInteger"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.layerIdent" module="MEI.shared" type="atts">
    <desc>Says which layer something belongs to.</desc>
    <attList>
      <attDef ident="layer">
        <desc>The number of the layer.</desc>
        <datatype maxOccurs="unbounded"><dataRef name="positiveInteger"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.timestamp.log" module="MEI.shared" type="atts">
    <desc>Places a mark by the beat.</desc>
    <attList>
      <attDef ident="tstamp">
        <desc>The beat on which it starts.</desc>
        <datatype><dataRef key="data.BEAT"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.timestamp2.log" module="MEI.shared" type="atts">
    <desc>Ends a mark by the beat.</desc>
    <attList>
      <attDef ident="tstamp2">
        <desc>The measure and beat on which it ends.</desc>
        <datatype><dataRef key="data.MEASUREBEAT"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.startId" module="MEI.shared" type="atts">
    <desc>Attaches a mark to an event.</desc>
    <attList>
      <attDef ident="startid">
        <desc>The note, chord or rest at which it starts.</desc>
        <datatype><dataRef key="data.URI"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.startEndId" module="MEI.shared" type="atts">
    <desc>Stretches a mark between two events.</desc>
    <classes><memberOf key="att.startId"/></classes>
    <attList>
      <attDef ident="endid">
        <desc>The note, chord or rest at which it ends.</desc>
        <datatype><dataRef key="data.URI"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.plist" module="MEI.shared" type="atts">
    <desc>Lists the events that something concerns.</desc>
    <attList>
      <attDef ident="plist">
        <desc>Pointers to each of them, in order.</desc>
        <datatype maxOccurs="unbounded"><dataRef key="data.URI"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.controlEvent" module="MEI.shared" type="atts">
    <desc>Ties a mark to the music that it affects.</desc>
    <classes>
      <memberOf key="att.layerIdent"/>
      <memberOf key="att.staffIdent"/>
      <memberOf key="att.timestamp.log"/>
    </classes>
    <constraintSpec ident="mark-has-start" scheme="schematron">
      <constraint>
        <sch:rule context="mei:beamSpan | mei:breath | mei:caesura | mei:dir | mei:dynam |
            mei:fermata | mei:gliss | mei:hairpin | mei:harm | mei:lv | mei:metaMark |
            mei:mordent | mei:octave | mei:ornam | mei:pedal | mei:repeatMark | mei:slur |
            mei:tempo | mei:tie | mei:trill | mei:tupletSpan | mei:turn">
          <sch:assert test="@startid or @tstamp">
            &lt;<sch:name/>&gt; does not say where it starts; give it @startid or @tstamp.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <constraintSpec ident="span-has-end" scheme="schematron">
      <constraint>
        <sch:rule context="mei:beamSpan | mei:gliss | mei:hairpin | mei:octave | mei:slur |
            mei:tie | mei:tupletSpan">
          <sch:assert test="@endid or @tstamp2">
            &lt;<sch:name/>&gt; does not say where it ends; give it @endid or @tstamp2.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
  </classSpec>

  <classSpec ident="att.placementRelStaff" module="MEI.shared" type="atts">
    <desc>Places a mark beside its staff.</desc>
    <attList>
      <attDef ident="place">
        <desc>Where it stands.</desc>
        <datatype><dataRef key="data.STAFFREL"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.placementRelEvent" module="MEI.shared" type="atts">
    <desc>Places a sign beside its note.</desc>
    <attList>
      <attDef ident="place">
        <desc>The side on which it stands.</desc>
        <datatype><dataRef key="data.STAFFREL.basic"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.curvature" module="MEI.shared" type="atts">
    <desc>Shapes a curve.</desc>
    <attList>
      <attDef ident="curvedir">
        <desc>The way that the curve bends.</desc>
        <valList type="closed">
          <valItem ident="above"><desc>It arches over the notes.</desc></valItem>
          <valItem ident="below"><desc>It hangs under the notes.</desc></valItem>
          <valItem ident="mixed"><desc>It changes side on the way.</desc></valItem>
        </valList>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.lineRend.base" module="MEI.shared" type="atts">
    <desc>Styles a line.</desc>
    <attList>
      <attDef ident="lform">
        <desc>The kind of stroke.</desc>
        <datatype><dataRef key="data.LINEFORM"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.extender" module="MEI.shared" type="atts">
    <desc>Continues a mark with a line.</desc>
    <attList>
      <attDef ident="extender">
        <desc>Whether a line runs on to where the mark ends.</desc>
        <datatype><dataRef key="data.BOOLEAN"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.duration.ratio" module="MEI.shared" type="atts">
    <desc>Scales note values: <att>num</att> of them take the time of
      <att>numbase</att>.</desc>
    <attList>
      <attDef ident="num">
        <desc>How many are played: the 3 of a triplet.</desc>
        <datatype><dataRef name="positiveInteger"/></datatype>
      </attDef>
      <attDef ident="numbase">
        <desc>How many would fill the same time otherwise: the 2 of a triplet.</desc>
        <datatype><dataRef name="positiveInteger"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.mmTempo" module="MEI.shared" type="atts">
    <desc>Gives a metronome mark.</desc>
    <attList>
      <attDef ident="mm">
        <desc>Beats in a minute.</desc>
        <datatype><dataRef name="decimal"><dataFacet name="minExclusive" value="0"/></dataRef></datatype>
      </attDef>
      <attDef ident="mm.unit">
        <desc>The note value of that beat.</desc>
        <datatype><dataRef key="data.DURATION"/></datatype>
      </attDef>
      <attDef ident="mm.dots">
        <desc>The dots on that note value.</desc>
        <datatype><dataRef key="data.AUGMENTDOT"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.cleffing.log" module="MEI.shared" type="atts">
    <desc>Sets a clef without a <gi>clef</gi> element.</desc>
    <constraintSpec ident="default-clef-complete" scheme="schematron">
      <constraint>
        <sch:rule context="mei:*[@clef.shape]">
          <sch:assert test="@clef.line or @clef.shape = ('perc', 'TAB')">
            A <sch:value-of select="@clef.shape"/> clef needs @clef.line, the line that it sits
            on.
          </sch:assert>
          <sch:assert test="@lines or not(normalize-space(@clef.shape) = ('perc', 'TAB'))">
            A <sch:value-of select="@clef.shape"/> clef needs @lines beside it, on a
            &lt;staffDef&gt;.
          </sch:assert>
        </sch:rule>
      </constraint>
    </constraintSpec>
    <attList>
      <attDef ident="clef.shape">
        <desc>The sign of the clef.</desc>
        <datatype><dataRef key="data.CLEFSHAPE"/></datatype>
      </attDef>
      <attDef ident="clef.line">
        <desc>The line that the clef sits on.</desc>
        <datatype><dataRef key="data.CLEFLINE"/></datatype>
      </attDef>
      <attDef ident="clef.dis">
        <desc>The figure on a clef that shifts the octave.</desc>
        <datatype><dataRef key="data.OCTAVE.DIS"/></datatype>
      </attDef>
      <attDef ident="clef.dis.place">
        <desc>The side of the clef on which that figure stands.</desc>
        <datatype><dataRef key="data.STAFFREL.basic"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.keySigDefault.log" module="MEI.shared" type="atts">
    <desc>Sets a key signature without a <gi>keySig</gi> element.</desc>
    <attList>
      <attDef ident="keysig">
        <desc>The sharps or flats of the signature.</desc>
        <datatype><dataRef key="data.KEYFIFTHS"/></datatype>
      </attDef>
    </attList>
  </classSpec>

  <classSpec ident="att.meterSigDefault.log" module="MEI.shared" type="atts">
    <desc>Sets a meter without a <gi>meterSig</gi> element.</desc>
    <attList>
      <attDef ident="meter.count">
        <desc>The upper figure, or a sum such as <val>2+2+3</val>.</desc>
        <datatype>
          <dataRef name="string"><dataFacet name="pattern" value="\d+(\.\d+)?(\s*[\+\-\*/]\s*\d+(\.\d+)?)*"/></dataRef>
        </datatype>
      </attDef>
      <attDef ident="meter.unit">
        <desc>The lower figure.</desc>
        <datatype><dataRef name="decimal"><dataFacet name="minExclusive" value="0"/></dataRef></datatype>
      </attDef>
      <attDef ident="meter.sym">
        <desc>A sign printed in place of the figures.</desc>
        <datatype><dataRef key="data.METERSIGN"/></datatype>
      </attDef>
    </attList>
  </classSpec>
</specGrp>
