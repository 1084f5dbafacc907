<?xml version="1.0" encoding="UTF-8"?>
<t:uos xmlns:t="urn:iso10303-28:schema/Workshop"
       xmlns:exp="urn:iso:std:iso:10303:-28:ed-2:tech:XMLschema:common"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
 <exp:header>
  <name>workshop</name>
  <author><name>first</name><address><address_line>second</address_line></address></author>
  <preprocessor_version>  padded  </preprocessor_version>
  <documentation>two lines
D=10 &lt;&amp;&gt;</documentation>
 </exp:header>
 <?plib31 header FILE_DESCRIPTION(('two lines','D=10 %3C%26%3E'),'3;1')?>
 <?plib31 header FILE_NAME('workshop','2026-02-30T25:00:00',('first','second'),(''),'  padded  ','','')?>
 <?plib31 header FILE_SCHEMA(('WORKSHOP { 1 2 3 }'))?>
 <?plib31 header SECTION_LANGUAGE($,'what?%3E 100%25')?>
 <t:Point id="i1">
  <Name/>
  <Coordinates exp:cType="list">0 -0 1e-7</Coordinates>
 </t:Point>
 <t:Point id="i2">
  <Name> a&#9;b&#10;c&#13; &lt;&amp;]]&gt; </Name>
  <Coordinates exp:cType="list">0.1000000000000000055511151231257827</Coordinates>
 </t:Point>
 <t:Origin id="i3">
  <Name><?plib31 character 0?><?plib31 character 1?>é<?plib31 character 65535?>🔩</Name>
 </t:Origin>
 <t:Mark id="i5">
  <Name>forward</Name>
  <Place><t:Point ref="i900000000000" xsi:nil="true"/></Place>
 </t:Mark>
 <t:Mark id="i6">
  <Name>to a complex one</Name>
  <Place><exp:complexEntity ref="i30" xsi:nil="true"/></Place>
  <Note/>
 </t:Mark>
 <t:Holder id="i7">
  <Marks exp:cType="set">
   <t:Mark ref="i5" xsi:nil="true"/>
   <t:Mark ref="i6" xsi:nil="true"/>
  </Marks>
 </t:Holder>
 <t:Scalars id="i10">
  <I>-9223372036854775808</I>
  <R>1e+300</R>
  <N>3</N>
  <B>true</B>
  <L>unknown</L>
  <X extraBits="1">B4</X>
  <E>hot_dipped</E>
 </t:Scalars>
 <t:Scalars id="i11">
  <N>3.0</N>
  <B>false</B>
  <L>false</L>
  <X></X>
 </t:Scalars>
 <t:Scalars id="i12">
  <N>0.0000001</N>
 </t:Scalars>
 <t:Choice id="i13">
  <Content><t:Positive_distance-wrapper>2.5</t:Positive_distance-wrapper></Content>
 </t:Choice>
 <t:Choice id="i14">
  <Content><t:Estimate-wrapper><t:Tally-wrapper>4</t:Tally-wrapper></t:Estimate-wrapper></Content>
 </t:Choice>
 <t:Choice id="i15">
  <Content><t:Nest-wrapper exp:cType="list">
   <t:Point ref="i1" xsi:nil="true"/>
   <t:Label-wrapper/>
   <t:Pair-wrapper exp:cType="list">1 2</t:Pair-wrapper>
   <t:Bits-wrapper>FF</t:Bits-wrapper>
   <t:Finish-wrapper>rough</t:Finish-wrapper>
   <t:Nest-wrapper exp:cType="list"/>
  </t:Nest-wrapper></Content>
 </t:Choice>
 <t:Narrow_choice id="i16">
  <Content><t:Distance-wrapper>1</t:Distance-wrapper></Content>
 </t:Narrow_choice>
 <t:Table id="i20">
  <Rows exp:cType="list list" exp:arraySize="3 2">
   <exp:double-wrapper pos="1 1">1</exp:double-wrapper>
   <exp:double-wrapper pos="1 2">2</exp:double-wrapper>
   <exp:double-wrapper pos="2 1">3</exp:double-wrapper>
   <exp:double-wrapper pos="2 2">4</exp:double-wrapper>
   <exp:double-wrapper pos="3 1">5</exp:double-wrapper>
   <exp:double-wrapper pos="3 2">6</exp:double-wrapper>
  </Rows>
 </t:Table>
 <t:Table id="i21">
  <Rows exp:cType="list list" exp:arraySize="2 3">
   <exp:double-wrapper pos="1 1">1</exp:double-wrapper>
   <exp:double-wrapper pos="2 1">2</exp:double-wrapper>
   <exp:double-wrapper pos="2 2">3</exp:double-wrapper>
   <exp:double-wrapper pos="2 3">4</exp:double-wrapper>
  </Rows>
 </t:Table>
 <t:Table id="i22">
  <Rows exp:cType="list list">
   <t:Seq-row exp:cType="list"/>
   <t:Seq-row exp:cType="list">1</t:Seq-row>
   <t:Seq-row exp:cType="list"/>
  </Rows>
 </t:Table>
 <t:Table id="i23">
  <Rows exp:cType="list list"/>
 </t:Table>
 <t:Net id="i24">
  <Nodes exp:cType="list list" exp:arraySize="2 2">
   <t:Point ref="i1" xsi:nil="true" pos="1 1"/>
   <t:Point ref="i2" xsi:nil="true" pos="1 2"/>
   <t:Origin ref="i3" xsi:nil="true" pos="2 1"/>
   <exp:complexEntity ref="i30" xsi:nil="true" pos="2 2"/>
  </Nodes>
 </t:Net>
 <t:Rack id="i25">
  <Slots exp:cType="array-optional" exp:arraySize="4">
   <exp:long-wrapper pos="3">7</exp:long-wrapper>
  </Slots>
 </t:Rack>
 <t:Shelves id="i26">
  <Slots exp:cType="array-optional array-optional" exp:arraySize="2">
   <t:Seq-row pos="1" exp:cType="array-optional" exp:arraySize="2">
   <t:Label-wrapper pos="2">x</t:Label-wrapper>
  </t:Seq-row>
  </Slots>
 </t:Shelves>
 <t:Shelves id="i27">
  <Slots exp:cType="array-optional array-optional" exp:arraySize="2">
   <t:Seq-row pos="0" exp:cType="array-optional" exp:arraySize="2">
  </t:Seq-row>
  </Slots>
 </t:Shelves>
 <t:Lists id="i28">
  <Words exp:cType="bag">
   <exp:string-wrapper>a b</exp:string-wrapper>
   <exp:string-wrapper/>
   <exp:string-wrapper> </exp:string-wrapper>
  </Words>
  <Finishes exp:cType="set"><t:Finish-wrapper>ground</t:Finish-wrapper></Finishes>
  <Flags exp:cType="array" exp:arraySize="2">unknown true</Flags>
  <Pairs exp:cType="list">
   <t:Pair-wrapper exp:cType="list">1 2</t:Pair-wrapper>
   <t:Pair-wrapper exp:cType="list">3 4</t:Pair-wrapper>
  </Pairs>
 </t:Lists>
 <t:Tagged_item id="i29">
  <Item.Name>of item</Item.Name>
  <Tagged.Name>of tagged</Tagged.Name>
 </t:Tagged_item>
 <exp:complexEntity id="i30" entities="Mark Origin">
  <t:Item-value><Name>both</Name></t:Item-value>
  <t:Mark-value><Place><t:Point ref="i1" xsi:nil="true"/></Place></t:Mark-value>
  <t:Origin-value/>
  <t:Point-value/>
 </exp:complexEntity>
 <t:X-m-l_note id="i31">
  <X-m-l_text>reserved name</X-m-l_text>
 </t:X-m-l_note>
 <t:Triangles id="i32">
  <Corners exp:cType="list list" exp:arraySize="2 3">
   <exp:long-wrapper pos="1 1">1</exp:long-wrapper>
   <exp:long-wrapper pos="1 2">2</exp:long-wrapper>
   <exp:long-wrapper pos="1 3">3</exp:long-wrapper>
   <exp:long-wrapper pos="2 1">2</exp:long-wrapper>
   <exp:long-wrapper pos="2 2">3</exp:long-wrapper>
   <exp:long-wrapper pos="2 3">4</exp:long-wrapper>
  </Corners>
 </t:Triangles>
 <t:Point id="i900000000000">
  <Name>far</Name>
  <Coordinates exp:cType="list">1</Coordinates>
 </t:Point>
</t:uos>
