<?xml version="1.0" encoding="UTF-8"?>
<t:uos xmlns:t="urn:iso10303-28:schema/Api_abstract_schema"
       xmlns:exp="urn:iso:std:iso:10303:-28:ed-2:tech:XMLschema:common"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
 <exp:header>
  <name>block</name>
  <time_stamp>2026-12-20T00:00:00Z</time_stamp>
  <preprocessor_version>plib31 1.0.0</preprocessor_version>
  <documentation>plib31 view, format 1, power 3
A=1
B=2
C=3
parameter types: real real real</documentation>
 </exp:header>
 <t:Geometric_representation_context id="i1">
  <Context_identifier>OVC</Context_identifier>
  <Context_type>length_unit=mm angle_unit=deg</Context_type>
  <Coordinate_space_dimension>3</Coordinate_space_dimension>
 </t:Geometric_representation_context>
 <t:Cartesian_point id="i2">
  <Name/>
  <Coordinates exp:cType="list">0 0 0</Coordinates>
 </t:Cartesian_point>
 <t:Direction id="i3">
  <Name/>
  <Direction_ratios exp:cType="list">0 0 1</Direction_ratios>
 </t:Direction>
 <t:Direction id="i4">
  <Name/>
  <Direction_ratios exp:cType="list">1 0 0</Direction_ratios>
 </t:Direction>
 <t:Axis2_placement_3d id="i5">
  <Name/>
  <Location><t:Cartesian_point ref="i2" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i3" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i4" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Block id="i6">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i5" xsi:nil="true"/></Position>
  <X>1</X>
  <Y>2</Y>
  <Z>3</Z>
 </t:Block>
 <t:External_source id="i7">
  <Source_id><t:Identifier-wrapper>ISO_13584_31</t:Identifier-wrapper></Source_id>
 </t:External_source>
 <t:Api_externally_defined_surface_style id="i8">
  <Item_id><t:Identifier-wrapper>solid_surface</t:Identifier-wrapper></Item_id>
  <Source><t:External_source ref="i7" xsi:nil="true"/></Source>
 </t:Api_externally_defined_surface_style>
 <t:Api_externally_defined_curve_style id="i9">
  <Item_id><t:Identifier-wrapper>plain_solid_line</t:Identifier-wrapper></Item_id>
  <Source><t:External_source ref="i7" xsi:nil="true"/></Source>
 </t:Api_externally_defined_curve_style>
 <t:Presentation_style_assignment id="i10">
  <Styles exp:cType="set">
   <t:Api_externally_defined_surface_style ref="i8" xsi:nil="true"/>
   <t:Api_externally_defined_curve_style ref="i9" xsi:nil="true"/>
  </Styles>
 </t:Presentation_style_assignment>
 <t:Styled_item id="i11">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i10" xsi:nil="true"/></Styles>
  <Item><t:Block ref="i6" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Shape_representation id="i12">
  <Name>block</Name>
  <Items exp:cType="set"><t:Styled_item ref="i11" xsi:nil="true"/></Items>
  <Context_of_items><t:Geometric_representation_context ref="i1" xsi:nil="true"/></Context_of_items>
 </t:Shape_representation>
 <t:Api_set id="i13">
  <Name>VIEW</Name>
  <Description/>
 </t:Api_set>
 <t:Api_set_assignment id="i14">
  <Assigned_group><t:Api_set ref="i13" xsi:nil="true"/></Assigned_group>
  <Items exp:cType="set"><t:Block ref="i6" xsi:nil="true"/></Items>
 </t:Api_set_assignment>
</t:uos>
