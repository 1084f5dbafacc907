<?xml version="1.0" encoding="UTF-8"?>
<t:uos xmlns:t="urn:iso10303-28:schema/Api_abstract_schema"
       xmlns:exp="urn:iso:std:iso:10303:-28:ed-2:tech:XMLschema:common"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
 <exp:header>
  <name>sample 3D</name>
  <time_stamp>2026-01-01T00:00:00Z</time_stamp>
  <preprocessor_version>plib31 1.0.0</preprocessor_version>
  <documentation>plib31 view, format 1, power 3
D=8.4
TEETH=6
CHAMFER=true
a\=b\\=1/2' &lt;Mü&gt; &amp;&#10;= 10
parameter types: real integer logical text</documentation>
 </exp:header>
 <?plib31 header FILE_DESCRIPTION(('plib31 view, format 1, power 3','D=8.4','TEETH=6','CHAMFER=true','a\=b\\=1/2%27 %3CMü%3E %26%0A= 10','parameter types: real integer logical text'),'2;1')?>
 <t:Geometric_representation_context id="i1">
  <Context_identifier>OVC</Context_identifier>
  <Context_type>length_unit=in angle_unit=rad</Context_type>
  <Coordinate_space_dimension>3</Coordinate_space_dimension>
 </t:Geometric_representation_context>
 <t:Direction id="i2">
  <Name/>
  <Direction_ratios exp:cType="list">1024 0.2048 0</Direction_ratios>
 </t:Direction>
 <t:Presentation_style_assignment id="i3">
  <Styles exp:cType="set"><t:Null_style-wrapper>null</t:Null_style-wrapper></Styles>
 </t:Presentation_style_assignment>
 <t:Styled_item id="i4">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i3" xsi:nil="true"/></Styles>
  <Item><t:Direction ref="i2" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i5">
  <Name/>
  <Coordinates exp:cType="list">1 2 3</Coordinates>
 </t:Cartesian_point>
 <t:Direction id="i6">
  <Name/>
  <Direction_ratios exp:cType="list">0 0.7071067811865475 0.7071067811865475</Direction_ratios>
 </t:Direction>
 <t:Direction id="i7">
  <Name/>
  <Direction_ratios exp:cType="list">0.727606875108999 0.4850712500726661 -0.48507125007266594</Direction_ratios>
 </t:Direction>
 <t:Axis2_placement_3d id="i8">
  <Name/>
  <Location><t:Cartesian_point ref="i5" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i6" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i7" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Styled_item id="i9">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i3" xsi:nil="true"/></Styles>
  <Item><t:Axis2_placement_3d ref="i8" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i10">
  <Name/>
  <Coordinates exp:cType="list">1 2 3</Coordinates>
 </t:Cartesian_point>
 <t:External_source id="i11">
  <Source_id><t:Identifier-wrapper>ISO_13584_31</t:Identifier-wrapper></Source_id>
 </t:External_source>
 <t:Api_externally_defined_point_style id="i12">
  <Item_id><t:Identifier-wrapper>plus_point</t:Identifier-wrapper></Item_id>
  <Source><t:External_source ref="i11" xsi:nil="true"/></Source>
 </t:Api_externally_defined_point_style>
 <t:Presentation_style_assignment id="i13">
  <Styles exp:cType="set"><t:Api_externally_defined_point_style ref="i12" xsi:nil="true"/></Styles>
 </t:Presentation_style_assignment>
 <t:Styled_item id="i14">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i13" xsi:nil="true"/></Styles>
  <Item><t:Cartesian_point ref="i10" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Direction id="i15">
  <Name/>
  <Direction_ratios exp:cType="list">-0.27106343491104656 -0.5150205263309884 -0.8131903047331396</Direction_ratios>
 </t:Direction>
 <t:Vector id="i16">
  <Name/>
  <Orientation><t:Direction ref="i15" xsi:nil="true"/></Orientation>
  <Magnitude>1</Magnitude>
 </t:Vector>
 <t:Line id="i17">
  <Name/>
  <Pnt><t:Cartesian_point ref="i5" xsi:nil="true"/></Pnt>
  <Dir><t:Vector ref="i16" xsi:nil="true"/></Dir>
 </t:Line>
 <t:Cartesian_point id="i18">
  <Name/>
  <Coordinates exp:cType="list">0 0.1 0</Coordinates>
 </t:Cartesian_point>
 <t:Api_line id="i19">
  <Name/>
  <Basis_curve><t:Line ref="i17" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i5" xsi:nil="true"/>
   <t:Parameter_value-wrapper>0</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i18" xsi:nil="true"/>
   <t:Parameter_value-wrapper>3.6891733491393435</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_line>
 <t:External_source id="i20">
  <Source_id><t:Identifier-wrapper>ISO_13584-101</t:Identifier-wrapper></Source_id>
 </t:External_source>
 <t:Api_externally_defined_curve_style id="i21">
  <Item_id><t:Identifier-wrapper>thread</t:Identifier-wrapper></Item_id>
  <Source><t:External_source ref="i20" xsi:nil="true"/></Source>
 </t:Api_externally_defined_curve_style>
 <t:Presentation_style_assignment id="i22">
  <Styles exp:cType="set"><t:Api_externally_defined_curve_style ref="i21" xsi:nil="true"/></Styles>
 </t:Presentation_style_assignment>
 <t:Styled_item id="i23">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i22" xsi:nil="true"/></Styles>
  <Item><t:Api_line ref="i19" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i24">
  <Name/>
  <Coordinates exp:cType="list">3.182820625326997 3.4552137502179985 1.5447862497820022</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i25">
  <Name/>
  <Coordinates exp:cType="list">1 2 3</Coordinates>
 </t:Cartesian_point>
 <t:Direction id="i26">
  <Name/>
  <Direction_ratios exp:cType="list">0 0.7071067811865475 0.7071067811865475</Direction_ratios>
 </t:Direction>
 <t:Direction id="i27">
  <Name/>
  <Direction_ratios exp:cType="list">0.727606875108999 0.4850712500726661 -0.48507125007266594</Direction_ratios>
 </t:Direction>
 <t:Axis2_placement_3d id="i28">
  <Name/>
  <Location><t:Cartesian_point ref="i25" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i26" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i27" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Circle id="i29">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i28" xsi:nil="true"/></Position>
  <Radius>3</Radius>
 </t:Circle>
 <t:Api_circular_arc id="i30">
  <Name/>
  <Basis_curve><t:Circle ref="i29" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i24" xsi:nil="true"/>
   <t:Parameter_value-wrapper>6.283185307179586</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i24" xsi:nil="true"/>
   <t:Parameter_value-wrapper>0</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>false</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_circular_arc>
 <t:Api_externally_defined_curve_style id="i31">
  <Item_id><t:Identifier-wrapper>plain_solid_line</t:Identifier-wrapper></Item_id>
  <Source><t:External_source ref="i11" xsi:nil="true"/></Source>
 </t:Api_externally_defined_curve_style>
 <t:Presentation_style_assignment id="i32">
  <Styles exp:cType="set"><t:Api_externally_defined_curve_style ref="i31" xsi:nil="true"/></Styles>
 </t:Presentation_style_assignment>
 <t:Styled_item id="i33">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i32" xsi:nil="true"/></Styles>
  <Item><t:Api_circular_arc ref="i30" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i34">
  <Name/>
  <Coordinates exp:cType="list">3.1639628054124493 2.356469651160186 2.643530348839814</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i35">
  <Name/>
  <Coordinates exp:cType="list">1 2 3</Coordinates>
 </t:Cartesian_point>
 <t:Direction id="i36">
  <Name/>
  <Direction_ratios exp:cType="list">0 0.7071067811865475 0.7071067811865475</Direction_ratios>
 </t:Direction>
 <t:Direction id="i37">
  <Name/>
  <Direction_ratios exp:cType="list">0.727606875108999 0.4850712500726661 -0.48507125007266594</Direction_ratios>
 </t:Direction>
 <t:Axis2_placement_3d id="i38">
  <Name/>
  <Location><t:Cartesian_point ref="i35" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i36" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i37" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Ellipse id="i39">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i38" xsi:nil="true"/></Position>
  <Semi_axis_1>2</Semi_axis_1>
  <Semi_axis_2>4</Semi_axis_2>
 </t:Ellipse>
 <t:Cartesian_point id="i40">
  <Name/>
  <Coordinates exp:cType="list">-0.5227219885546368 4.255903229845539 0.7440967701544614</Coordinates>
 </t:Cartesian_point>
 <t:Api_elliptical_arc id="i41">
  <Name/>
  <Basis_curve><t:Ellipse ref="i39" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i34" xsi:nil="true"/>
   <t:Parameter_value-wrapper>6</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i40" xsi:nil="true"/>
   <t:Parameter_value-wrapper>7.283185307179586</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_elliptical_arc>
 <t:Styled_item id="i42">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i32" xsi:nil="true"/></Styles>
  <Item><t:Api_elliptical_arc ref="i41" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i43">
  <Name/>
  <Coordinates exp:cType="list">2.7559055004757935 5.454784209284457 -0.4547842092844565</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i44">
  <Name/>
  <Coordinates exp:cType="list">1 2 3</Coordinates>
 </t:Cartesian_point>
 <t:Direction id="i45">
  <Name/>
  <Direction_ratios exp:cType="list">0 0.7071067811865475 0.7071067811865475</Direction_ratios>
 </t:Direction>
 <t:Direction id="i46">
  <Name/>
  <Direction_ratios exp:cType="list">0.727606875108999 0.4850712500726661 -0.48507125007266594</Direction_ratios>
 </t:Direction>
 <t:Axis2_placement_3d id="i47">
  <Name/>
  <Location><t:Cartesian_point ref="i44" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i45" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i46" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Hyperbola id="i48">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i47" xsi:nil="true"/></Position>
  <Semi_axis>3</Semi_axis>
  <Semi_imag_axis>2</Semi_imag_axis>
 </t:Hyperbola>
 <t:Cartesian_point id="i49">
  <Name/>
  <Coordinates exp:cType="list">4.1763420754394 3.104734163971681 1.8952658360283199</Coordinates>
 </t:Cartesian_point>
 <t:Api_hyperbolic_arc id="i50">
  <Name/>
  <Basis_curve><t:Hyperbola ref="i48" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i43" xsi:nil="true"/>
   <t:Parameter_value-wrapper>1</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i49" xsi:nil="true"/>
   <t:Parameter_value-wrapper>-0.5</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>false</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_hyperbolic_arc>
 <t:Styled_item id="i51">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i32" xsi:nil="true"/></Styles>
  <Item><t:Api_hyperbolic_arc ref="i50" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i52">
  <Name/>
  <Coordinates exp:cType="list">5.19919111249814 0.912159478435226 4.087840521564774</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i53">
  <Name/>
  <Coordinates exp:cType="list">1 2 3</Coordinates>
 </t:Cartesian_point>
 <t:Direction id="i54">
  <Name/>
  <Direction_ratios exp:cType="list">0 0.7071067811865475 0.7071067811865475</Direction_ratios>
 </t:Direction>
 <t:Direction id="i55">
  <Name/>
  <Direction_ratios exp:cType="list">0.727606875108999 0.4850712500726661 -0.48507125007266594</Direction_ratios>
 </t:Direction>
 <t:Axis2_placement_3d id="i56">
  <Name/>
  <Location><t:Cartesian_point ref="i53" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i54" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i55" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Parabola id="i57">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i56" xsi:nil="true"/></Position>
  <Focal_dist>2</Focal_dist>
 </t:Parabola>
 <t:Cartesian_point id="i58">
  <Name/>
  <Coordinates exp:cType="list">1.332900276311709 9.996536044001541 -4.99653604400154</Coordinates>
 </t:Cartesian_point>
 <t:Api_parabolic_arc id="i59">
  <Name/>
  <Basis_curve><t:Parabola ref="i57" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i52" xsi:nil="true"/>
   <t:Parameter_value-wrapper>-1</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i58" xsi:nil="true"/>
   <t:Parameter_value-wrapper>2</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_parabolic_arc>
 <t:Styled_item id="i60">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i32" xsi:nil="true"/></Styles>
  <Item><t:Api_parabolic_arc ref="i59" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i61">
  <Name/>
  <Coordinates exp:cType="list">1 2 3</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i62">
  <Name/>
  <Coordinates exp:cType="list">1.727606875108999 2.485071250072666 2.514928749927334</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i63">
  <Name/>
  <Coordinates exp:cType="list">0 0.1 0</Coordinates>
 </t:Cartesian_point>
 <t:Polyline id="i64">
  <Name/>
  <Points exp:cType="list">
   <t:Cartesian_point ref="i61" xsi:nil="true"/>
   <t:Cartesian_point ref="i62" xsi:nil="true"/>
   <t:Cartesian_point ref="i63" xsi:nil="true"/>
  </Points>
 </t:Polyline>
 <t:Styled_item id="i65">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i32" xsi:nil="true"/></Styles>
  <Item><t:Polyline ref="i64" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i66">
  <Name/>
  <Coordinates exp:cType="list">-9 0 0</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i67">
  <Name/>
  <Coordinates exp:cType="list">-10 0 0</Coordinates>
 </t:Cartesian_point>
 <t:Direction id="i68">
  <Name/>
  <Direction_ratios exp:cType="list">0 0 1</Direction_ratios>
 </t:Direction>
 <t:Direction id="i69">
  <Name/>
  <Direction_ratios exp:cType="list">1 0 0</Direction_ratios>
 </t:Direction>
 <t:Axis2_placement_3d id="i70">
  <Name/>
  <Location><t:Cartesian_point ref="i67" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i68" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i69" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Circle id="i71">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i70" xsi:nil="true"/></Position>
  <Radius>1</Radius>
 </t:Circle>
 <t:Api_circular_arc id="i72">
  <Name/>
  <Basis_curve><t:Circle ref="i71" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i66" xsi:nil="true"/>
   <t:Parameter_value-wrapper>0</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i66" xsi:nil="true"/>
   <t:Parameter_value-wrapper>6.283185307179586</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_circular_arc>
 <t:Composite_curve_segment id="i73">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Api_circular_arc ref="i72" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Api_contour id="i74">
  <Name/>
  <Segments exp:cType="list"><t:Composite_curve_segment ref="i73" xsi:nil="true"/></Segments>
  <Self_intersect>false</Self_intersect>
 </t:Api_contour>
 <t:Styled_item id="i75">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i32" xsi:nil="true"/></Styles>
  <Item><t:Api_contour ref="i74" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i76">
  <Name/>
  <Coordinates exp:cType="list">1 2 3</Coordinates>
 </t:Cartesian_point>
 <t:Direction id="i77">
  <Name/>
  <Direction_ratios exp:cType="list">0 0.7071067811865475 0.7071067811865475</Direction_ratios>
 </t:Direction>
 <t:Axis1_placement id="i78">
  <Name/>
  <Location><t:Cartesian_point ref="i76" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i77" xsi:nil="true"/></Axis>
 </t:Axis1_placement>
 <t:Styled_item id="i79">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i3" xsi:nil="true"/></Styles>
  <Item><t:Axis1_placement ref="i78" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Direction id="i80">
  <Name/>
  <Direction_ratios exp:cType="list">0 0.7071067811865475 0.7071067811865475</Direction_ratios>
 </t:Direction>
 <t:Axis1_placement id="i81">
  <Name/>
  <Location><t:Cartesian_point ref="i76" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i80" xsi:nil="true"/></Axis>
 </t:Axis1_placement>
 <t:Right_circular_cone id="i82">
  <Name/>
  <Position><t:Axis1_placement ref="i81" xsi:nil="true"/></Position>
  <Height>5</Height>
  <Radius>0</Radius>
  <Semi_angle>0.5235987755982988</Semi_angle>
 </t:Right_circular_cone>
 <t:Api_externally_defined_surface_style id="i83">
  <Item_id><t:Identifier-wrapper>solid_surface</t:Identifier-wrapper></Item_id>
  <Source><t:External_source ref="i11" xsi:nil="true"/></Source>
 </t:Api_externally_defined_surface_style>
 <t:Presentation_style_assignment id="i84">
  <Styles exp:cType="set">
   <t:Api_externally_defined_surface_style ref="i83" xsi:nil="true"/>
   <t:Api_externally_defined_curve_style ref="i31" xsi:nil="true"/>
  </Styles>
 </t:Presentation_style_assignment>
 <t:Styled_item id="i85">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i84" xsi:nil="true"/></Styles>
  <Item><t:Right_circular_cone ref="i82" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Direction id="i86">
  <Name/>
  <Direction_ratios exp:cType="list">0 0.7071067811865475 0.7071067811865475</Direction_ratios>
 </t:Direction>
 <t:Axis1_placement id="i87">
  <Name/>
  <Location><t:Cartesian_point ref="i76" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i86" xsi:nil="true"/></Axis>
 </t:Axis1_placement>
 <t:Torus id="i88">
  <Name/>
  <Position><t:Axis1_placement ref="i87" xsi:nil="true"/></Position>
  <Major_radius>10</Major_radius>
  <Minor_radius>2</Minor_radius>
 </t:Torus>
 <t:Api_externally_defined_curve_style id="i89">
  <Item_id><t:Identifier-wrapper>plain_dashed_line_thin</t:Identifier-wrapper></Item_id>
  <Source><t:External_source ref="i11" xsi:nil="true"/></Source>
 </t:Api_externally_defined_curve_style>
 <t:Presentation_style_assignment id="i90">
  <Styles exp:cType="set">
   <t:Api_externally_defined_surface_style ref="i83" xsi:nil="true"/>
   <t:Api_externally_defined_curve_style ref="i89" xsi:nil="true"/>
  </Styles>
 </t:Presentation_style_assignment>
 <t:Styled_item id="i91">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i90" xsi:nil="true"/></Styles>
  <Item><t:Torus ref="i88" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Direction id="i92">
  <Name/>
  <Direction_ratios exp:cType="list">0 0.7071067811865475 0.7071067811865475</Direction_ratios>
 </t:Direction>
 <t:Direction id="i93">
  <Name/>
  <Direction_ratios exp:cType="list">0.727606875108999 0.4850712500726661 -0.48507125007266594</Direction_ratios>
 </t:Direction>
 <t:Axis2_placement_3d id="i94">
  <Name/>
  <Location><t:Cartesian_point ref="i76" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i92" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i93" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Right_angular_wedge id="i95">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i94" xsi:nil="true"/></Position>
  <X>4</X>
  <Y>3</Y>
  <Z>2</Z>
  <Ltx>1</Ltx>
 </t:Right_angular_wedge>
 <t:Styled_item id="i96">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i84" xsi:nil="true"/></Styles>
  <Item><t:Right_angular_wedge ref="i95" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Sphere id="i97">
  <Name/>
  <Radius>3</Radius>
  <Centre><t:Cartesian_point ref="i76" xsi:nil="true"/></Centre>
 </t:Sphere>
 <t:Direction id="i98">
  <Name/>
  <Direction_ratios exp:cType="list">0 0.7071067811865475 0.7071067811865475</Direction_ratios>
 </t:Direction>
 <t:Direction id="i99">
  <Name/>
  <Direction_ratios exp:cType="list">0.727606875108999 0.4850712500726661 -0.48507125007266594</Direction_ratios>
 </t:Direction>
 <t:Axis2_placement_3d id="i100">
  <Name/>
  <Location><t:Cartesian_point ref="i76" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i98" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i99" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Block id="i101">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i100" xsi:nil="true"/></Position>
  <X>4</X>
  <Y>5</Y>
  <Z>6</Z>
 </t:Block>
 <t:Boolean_result id="i102">
  <Name/>
  <Operator>union</Operator>
  <First_operand><t:Sphere ref="i97" xsi:nil="true"/></First_operand>
  <Second_operand><t:Block ref="i101" xsi:nil="true"/></Second_operand>
 </t:Boolean_result>
 <t:Direction id="i103">
  <Name/>
  <Direction_ratios exp:cType="list">0 0.7071067811865475 0.7071067811865475</Direction_ratios>
 </t:Direction>
 <t:Axis1_placement id="i104">
  <Name/>
  <Location><t:Cartesian_point ref="i76" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i103" xsi:nil="true"/></Axis>
 </t:Axis1_placement>
 <t:Right_circular_cylinder id="i105">
  <Name/>
  <Position><t:Axis1_placement ref="i104" xsi:nil="true"/></Position>
  <Height>8</Height>
  <Radius>1</Radius>
 </t:Right_circular_cylinder>
 <t:Boolean_result id="i106">
  <Name/>
  <Operator>difference</Operator>
  <First_operand><t:Boolean_result ref="i102" xsi:nil="true"/></First_operand>
  <Second_operand><t:Right_circular_cylinder ref="i105" xsi:nil="true"/></Second_operand>
 </t:Boolean_result>
 <t:Styled_item id="i107">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i84" xsi:nil="true"/></Styles>
  <Item><t:Boolean_result ref="i106" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Direction id="i108">
  <Name/>
  <Direction_ratios exp:cType="list">0 0.7071067811865475 0.7071067811865475</Direction_ratios>
 </t:Direction>
 <t:Direction id="i109">
  <Name/>
  <Direction_ratios exp:cType="list">0.727606875108999 0.4850712500726661 -0.48507125007266594</Direction_ratios>
 </t:Direction>
 <t:Axis2_placement_3d id="i110">
  <Name/>
  <Location><t:Cartesian_point ref="i76" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i108" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i109" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Plane id="i111">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i110" xsi:nil="true"/></Position>
 </t:Plane>
 <t:Half_space_solid id="i112">
  <Name/>
  <Base_surface><t:Plane ref="i111" xsi:nil="true"/></Base_surface>
  <Agreement_flag>false</Agreement_flag>
 </t:Half_space_solid>
 <t:Boolean_result id="i113">
  <Name/>
  <Operator>intersection</Operator>
  <First_operand><t:Boolean_result ref="i102" xsi:nil="true"/></First_operand>
  <Second_operand><t:Half_space_solid ref="i112" xsi:nil="true"/></Second_operand>
 </t:Boolean_result>
 <t:Styled_item id="i114">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i84" xsi:nil="true"/></Styles>
  <Item><t:Boolean_result ref="i113" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i115">
  <Name/>
  <Coordinates exp:cType="list">2 0 0</Coordinates>
 </t:Cartesian_point>
 <t:Axis2_placement_3d id="i116">
  <Name/>
  <Location><t:Cartesian_point ref="i115" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i68" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i69" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Plane id="i117">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i116" xsi:nil="true"/></Position>
 </t:Plane>
 <t:Vector id="i118">
  <Name/>
  <Orientation><t:Direction ref="i69" xsi:nil="true"/></Orientation>
  <Magnitude>1</Magnitude>
 </t:Vector>
 <t:Line id="i119">
  <Name/>
  <Pnt><t:Cartesian_point ref="i115" xsi:nil="true"/></Pnt>
  <Dir><t:Vector ref="i118" xsi:nil="true"/></Dir>
 </t:Line>
 <t:Cartesian_point id="i120">
  <Name/>
  <Coordinates exp:cType="list">22 0 0</Coordinates>
 </t:Cartesian_point>
 <t:Api_line id="i121">
  <Name/>
  <Basis_curve><t:Line ref="i119" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i115" xsi:nil="true"/>
   <t:Parameter_value-wrapper>0</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i120" xsi:nil="true"/>
   <t:Parameter_value-wrapper>20</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_line>
 <t:Composite_curve_segment id="i122">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Api_line ref="i121" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Cartesian_point id="i123">
  <Name/>
  <Coordinates exp:cType="list">22 5 0</Coordinates>
 </t:Cartesian_point>
 <t:Axis2_placement_3d id="i124">
  <Name/>
  <Location><t:Cartesian_point ref="i123" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i68" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i69" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Circle id="i125">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i124" xsi:nil="true"/></Position>
  <Radius>5</Radius>
 </t:Circle>
 <t:Cartesian_point id="i126">
  <Name/>
  <Coordinates exp:cType="list">22 10 0</Coordinates>
 </t:Cartesian_point>
 <t:Api_circular_arc id="i127">
  <Name/>
  <Basis_curve><t:Circle ref="i125" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i120" xsi:nil="true"/>
   <t:Parameter_value-wrapper>4.71238898038469</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i126" xsi:nil="true"/>
   <t:Parameter_value-wrapper>7.853981633974483</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_circular_arc>
 <t:Composite_curve_segment id="i128">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Api_circular_arc ref="i127" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Cartesian_point id="i129">
  <Name/>
  <Coordinates exp:cType="list">2 10 0</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i130">
  <Name/>
  <Coordinates exp:cType="list">2 0 0</Coordinates>
 </t:Cartesian_point>
 <t:Polyline id="i131">
  <Name/>
  <Points exp:cType="list">
   <t:Cartesian_point ref="i126" xsi:nil="true"/>
   <t:Cartesian_point ref="i129" xsi:nil="true"/>
   <t:Cartesian_point ref="i130" xsi:nil="true"/>
  </Points>
 </t:Polyline>
 <t:Composite_curve_segment id="i132">
  <Transition>continuous</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Polyline ref="i131" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Api_contour id="i133">
  <Name/>
  <Segments exp:cType="list">
   <t:Composite_curve_segment ref="i122" xsi:nil="true"/>
   <t:Composite_curve_segment ref="i128" xsi:nil="true"/>
   <t:Composite_curve_segment ref="i132" xsi:nil="true"/>
  </Segments>
  <Self_intersect>false</Self_intersect>
 </t:Api_contour>
 <t:Bounded_surface_curve id="i134">
  <Name/>
  <Curve_3d><t:Api_contour ref="i133" xsi:nil="true"/></Curve_3d>
  <Associated_geometry exp:cType="list"><t:Plane ref="i117" xsi:nil="true"/></Associated_geometry>
  <Master_representation>curve_3d</Master_representation>
 </t:Bounded_surface_curve>
 <t:Composite_curve_segment id="i135">
  <Transition>continuous</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Bounded_surface_curve ref="i134" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Outer_boundary_curve id="i136">
  <Name/>
  <Segments exp:cType="list"><t:Composite_curve_segment ref="i135" xsi:nil="true"/></Segments>
  <Self_intersect>false</Self_intersect>
 </t:Outer_boundary_curve>
 <t:Cartesian_point id="i137">
  <Name/>
  <Coordinates exp:cType="list">24 5 0</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i138">
  <Name/>
  <Coordinates exp:cType="list">22 5 0</Coordinates>
 </t:Cartesian_point>
 <t:Axis2_placement_3d id="i139">
  <Name/>
  <Location><t:Cartesian_point ref="i138" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i68" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i69" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Circle id="i140">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i139" xsi:nil="true"/></Position>
  <Radius>2</Radius>
 </t:Circle>
 <t:Api_circular_arc id="i141">
  <Name/>
  <Basis_curve><t:Circle ref="i140" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i137" xsi:nil="true"/>
   <t:Parameter_value-wrapper>0</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i137" xsi:nil="true"/>
   <t:Parameter_value-wrapper>6.283185307179586</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_circular_arc>
 <t:Composite_curve_segment id="i142">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Api_circular_arc ref="i141" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Api_contour id="i143">
  <Name/>
  <Segments exp:cType="list"><t:Composite_curve_segment ref="i142" xsi:nil="true"/></Segments>
  <Self_intersect>false</Self_intersect>
 </t:Api_contour>
 <t:Bounded_surface_curve id="i144">
  <Name/>
  <Curve_3d><t:Api_contour ref="i143" xsi:nil="true"/></Curve_3d>
  <Associated_geometry exp:cType="list"><t:Plane ref="i117" xsi:nil="true"/></Associated_geometry>
  <Master_representation>curve_3d</Master_representation>
 </t:Bounded_surface_curve>
 <t:Composite_curve_segment id="i145">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>false</Same_sense>
  <Parent_curve><t:Bounded_surface_curve ref="i144" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Boundary_curve id="i146">
  <Name/>
  <Segments exp:cType="list"><t:Composite_curve_segment ref="i145" xsi:nil="true"/></Segments>
  <Self_intersect>false</Self_intersect>
 </t:Boundary_curve>
 <t:Api_planar_surface id="i147">
  <Name/>
  <Basis_surface><t:Plane ref="i117" xsi:nil="true"/></Basis_surface>
  <Boundaries exp:cType="set">
   <t:Outer_boundary_curve ref="i136" xsi:nil="true"/>
   <t:Boundary_curve ref="i146" xsi:nil="true"/>
  </Boundaries>
  <Implicit_outer>false</Implicit_outer>
 </t:Api_planar_surface>
 <t:Api_externally_defined_surface_style id="i148">
  <Item_id><t:Identifier-wrapper>steel</t:Identifier-wrapper></Item_id>
  <Source><t:External_source ref="i20" xsi:nil="true"/></Source>
 </t:Api_externally_defined_surface_style>
 <t:Presentation_style_assignment id="i149">
  <Styles exp:cType="set"><t:Api_externally_defined_surface_style ref="i148" xsi:nil="true"/></Styles>
 </t:Presentation_style_assignment>
 <t:Styled_item id="i150">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i149" xsi:nil="true"/></Styles>
  <Item><t:Api_planar_surface ref="i147" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i151">
  <Name/>
  <Coordinates exp:cType="list">2 0 0</Coordinates>
 </t:Cartesian_point>
 <t:Axis2_placement_3d id="i152">
  <Name/>
  <Location><t:Cartesian_point ref="i151" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i68" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i69" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Plane id="i153">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i152" xsi:nil="true"/></Position>
 </t:Plane>
 <t:Vector id="i154">
  <Name/>
  <Orientation><t:Direction ref="i69" xsi:nil="true"/></Orientation>
  <Magnitude>1</Magnitude>
 </t:Vector>
 <t:Line id="i155">
  <Name/>
  <Pnt><t:Cartesian_point ref="i151" xsi:nil="true"/></Pnt>
  <Dir><t:Vector ref="i154" xsi:nil="true"/></Dir>
 </t:Line>
 <t:Cartesian_point id="i156">
  <Name/>
  <Coordinates exp:cType="list">22 0 0</Coordinates>
 </t:Cartesian_point>
 <t:Api_line id="i157">
  <Name/>
  <Basis_curve><t:Line ref="i155" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i151" xsi:nil="true"/>
   <t:Parameter_value-wrapper>0</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i156" xsi:nil="true"/>
   <t:Parameter_value-wrapper>20</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_line>
 <t:Composite_curve_segment id="i158">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Api_line ref="i157" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Cartesian_point id="i159">
  <Name/>
  <Coordinates exp:cType="list">22 5 0</Coordinates>
 </t:Cartesian_point>
 <t:Axis2_placement_3d id="i160">
  <Name/>
  <Location><t:Cartesian_point ref="i159" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i68" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i69" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Circle id="i161">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i160" xsi:nil="true"/></Position>
  <Radius>5</Radius>
 </t:Circle>
 <t:Cartesian_point id="i162">
  <Name/>
  <Coordinates exp:cType="list">22 10 0</Coordinates>
 </t:Cartesian_point>
 <t:Api_circular_arc id="i163">
  <Name/>
  <Basis_curve><t:Circle ref="i161" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i156" xsi:nil="true"/>
   <t:Parameter_value-wrapper>4.71238898038469</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i162" xsi:nil="true"/>
   <t:Parameter_value-wrapper>7.853981633974483</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_circular_arc>
 <t:Composite_curve_segment id="i164">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Api_circular_arc ref="i163" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Cartesian_point id="i165">
  <Name/>
  <Coordinates exp:cType="list">2 10 0</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i166">
  <Name/>
  <Coordinates exp:cType="list">2 0 0</Coordinates>
 </t:Cartesian_point>
 <t:Polyline id="i167">
  <Name/>
  <Points exp:cType="list">
   <t:Cartesian_point ref="i162" xsi:nil="true"/>
   <t:Cartesian_point ref="i165" xsi:nil="true"/>
   <t:Cartesian_point ref="i166" xsi:nil="true"/>
  </Points>
 </t:Polyline>
 <t:Composite_curve_segment id="i168">
  <Transition>continuous</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Polyline ref="i167" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Api_contour id="i169">
  <Name/>
  <Segments exp:cType="list">
   <t:Composite_curve_segment ref="i158" xsi:nil="true"/>
   <t:Composite_curve_segment ref="i164" xsi:nil="true"/>
   <t:Composite_curve_segment ref="i168" xsi:nil="true"/>
  </Segments>
  <Self_intersect>false</Self_intersect>
 </t:Api_contour>
 <t:Bounded_surface_curve id="i170">
  <Name/>
  <Curve_3d><t:Api_contour ref="i169" xsi:nil="true"/></Curve_3d>
  <Associated_geometry exp:cType="list"><t:Plane ref="i153" xsi:nil="true"/></Associated_geometry>
  <Master_representation>curve_3d</Master_representation>
 </t:Bounded_surface_curve>
 <t:Composite_curve_segment id="i171">
  <Transition>continuous</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Bounded_surface_curve ref="i170" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Outer_boundary_curve id="i172">
  <Name/>
  <Segments exp:cType="list"><t:Composite_curve_segment ref="i171" xsi:nil="true"/></Segments>
  <Self_intersect>false</Self_intersect>
 </t:Outer_boundary_curve>
 <t:Cartesian_point id="i173">
  <Name/>
  <Coordinates exp:cType="list">24 5 0</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i174">
  <Name/>
  <Coordinates exp:cType="list">22 5 0</Coordinates>
 </t:Cartesian_point>
 <t:Axis2_placement_3d id="i175">
  <Name/>
  <Location><t:Cartesian_point ref="i174" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i68" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i69" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Circle id="i176">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i175" xsi:nil="true"/></Position>
  <Radius>2</Radius>
 </t:Circle>
 <t:Api_circular_arc id="i177">
  <Name/>
  <Basis_curve><t:Circle ref="i176" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i173" xsi:nil="true"/>
   <t:Parameter_value-wrapper>0</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i173" xsi:nil="true"/>
   <t:Parameter_value-wrapper>6.283185307179586</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_circular_arc>
 <t:Composite_curve_segment id="i178">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Api_circular_arc ref="i177" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Api_contour id="i179">
  <Name/>
  <Segments exp:cType="list"><t:Composite_curve_segment ref="i178" xsi:nil="true"/></Segments>
  <Self_intersect>false</Self_intersect>
 </t:Api_contour>
 <t:Bounded_surface_curve id="i180">
  <Name/>
  <Curve_3d><t:Api_contour ref="i179" xsi:nil="true"/></Curve_3d>
  <Associated_geometry exp:cType="list"><t:Plane ref="i153" xsi:nil="true"/></Associated_geometry>
  <Master_representation>curve_3d</Master_representation>
 </t:Bounded_surface_curve>
 <t:Composite_curve_segment id="i181">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>false</Same_sense>
  <Parent_curve><t:Bounded_surface_curve ref="i180" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Boundary_curve id="i182">
  <Name/>
  <Segments exp:cType="list"><t:Composite_curve_segment ref="i181" xsi:nil="true"/></Segments>
  <Self_intersect>false</Self_intersect>
 </t:Boundary_curve>
 <t:Api_planar_surface id="i183">
  <Name/>
  <Basis_surface><t:Plane ref="i153" xsi:nil="true"/></Basis_surface>
  <Boundaries exp:cType="set">
   <t:Outer_boundary_curve ref="i172" xsi:nil="true"/>
   <t:Boundary_curve ref="i182" xsi:nil="true"/>
  </Boundaries>
  <Implicit_outer>false</Implicit_outer>
 </t:Api_planar_surface>
 <t:Direction id="i184">
  <Name/>
  <Direction_ratios exp:cType="list">0 0.6 0.8</Direction_ratios>
 </t:Direction>
 <t:Extruded_area_solid id="i185">
  <Name/>
  <Swept_area><t:Api_planar_surface ref="i183" xsi:nil="true"/></Swept_area>
  <Extruded_direction><t:Direction ref="i184" xsi:nil="true"/></Extruded_direction>
  <Depth>4</Depth>
 </t:Extruded_area_solid>
 <t:Styled_item id="i186">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i84" xsi:nil="true"/></Styles>
  <Item><t:Extruded_area_solid ref="i185" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i187">
  <Name/>
  <Coordinates exp:cType="list">2 0 0</Coordinates>
 </t:Cartesian_point>
 <t:Axis2_placement_3d id="i188">
  <Name/>
  <Location><t:Cartesian_point ref="i187" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i68" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i69" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Plane id="i189">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i188" xsi:nil="true"/></Position>
 </t:Plane>
 <t:Vector id="i190">
  <Name/>
  <Orientation><t:Direction ref="i69" xsi:nil="true"/></Orientation>
  <Magnitude>1</Magnitude>
 </t:Vector>
 <t:Line id="i191">
  <Name/>
  <Pnt><t:Cartesian_point ref="i187" xsi:nil="true"/></Pnt>
  <Dir><t:Vector ref="i190" xsi:nil="true"/></Dir>
 </t:Line>
 <t:Cartesian_point id="i192">
  <Name/>
  <Coordinates exp:cType="list">22 0 0</Coordinates>
 </t:Cartesian_point>
 <t:Api_line id="i193">
  <Name/>
  <Basis_curve><t:Line ref="i191" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i187" xsi:nil="true"/>
   <t:Parameter_value-wrapper>0</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i192" xsi:nil="true"/>
   <t:Parameter_value-wrapper>20</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_line>
 <t:Composite_curve_segment id="i194">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Api_line ref="i193" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Cartesian_point id="i195">
  <Name/>
  <Coordinates exp:cType="list">22 5 0</Coordinates>
 </t:Cartesian_point>
 <t:Axis2_placement_3d id="i196">
  <Name/>
  <Location><t:Cartesian_point ref="i195" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i68" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i69" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Circle id="i197">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i196" xsi:nil="true"/></Position>
  <Radius>5</Radius>
 </t:Circle>
 <t:Cartesian_point id="i198">
  <Name/>
  <Coordinates exp:cType="list">22 10 0</Coordinates>
 </t:Cartesian_point>
 <t:Api_circular_arc id="i199">
  <Name/>
  <Basis_curve><t:Circle ref="i197" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i192" xsi:nil="true"/>
   <t:Parameter_value-wrapper>4.71238898038469</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i198" xsi:nil="true"/>
   <t:Parameter_value-wrapper>7.853981633974483</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_circular_arc>
 <t:Composite_curve_segment id="i200">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Api_circular_arc ref="i199" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Cartesian_point id="i201">
  <Name/>
  <Coordinates exp:cType="list">2 10 0</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i202">
  <Name/>
  <Coordinates exp:cType="list">2 0 0</Coordinates>
 </t:Cartesian_point>
 <t:Polyline id="i203">
  <Name/>
  <Points exp:cType="list">
   <t:Cartesian_point ref="i198" xsi:nil="true"/>
   <t:Cartesian_point ref="i201" xsi:nil="true"/>
   <t:Cartesian_point ref="i202" xsi:nil="true"/>
  </Points>
 </t:Polyline>
 <t:Composite_curve_segment id="i204">
  <Transition>continuous</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Polyline ref="i203" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Api_contour id="i205">
  <Name/>
  <Segments exp:cType="list">
   <t:Composite_curve_segment ref="i194" xsi:nil="true"/>
   <t:Composite_curve_segment ref="i200" xsi:nil="true"/>
   <t:Composite_curve_segment ref="i204" xsi:nil="true"/>
  </Segments>
  <Self_intersect>false</Self_intersect>
 </t:Api_contour>
 <t:Bounded_surface_curve id="i206">
  <Name/>
  <Curve_3d><t:Api_contour ref="i205" xsi:nil="true"/></Curve_3d>
  <Associated_geometry exp:cType="list"><t:Plane ref="i189" xsi:nil="true"/></Associated_geometry>
  <Master_representation>curve_3d</Master_representation>
 </t:Bounded_surface_curve>
 <t:Composite_curve_segment id="i207">
  <Transition>continuous</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Bounded_surface_curve ref="i206" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Outer_boundary_curve id="i208">
  <Name/>
  <Segments exp:cType="list"><t:Composite_curve_segment ref="i207" xsi:nil="true"/></Segments>
  <Self_intersect>false</Self_intersect>
 </t:Outer_boundary_curve>
 <t:Cartesian_point id="i209">
  <Name/>
  <Coordinates exp:cType="list">24 5 0</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i210">
  <Name/>
  <Coordinates exp:cType="list">22 5 0</Coordinates>
 </t:Cartesian_point>
 <t:Axis2_placement_3d id="i211">
  <Name/>
  <Location><t:Cartesian_point ref="i210" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i68" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i69" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Circle id="i212">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i211" xsi:nil="true"/></Position>
  <Radius>2</Radius>
 </t:Circle>
 <t:Api_circular_arc id="i213">
  <Name/>
  <Basis_curve><t:Circle ref="i212" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i209" xsi:nil="true"/>
   <t:Parameter_value-wrapper>0</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i209" xsi:nil="true"/>
   <t:Parameter_value-wrapper>6.283185307179586</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_circular_arc>
 <t:Composite_curve_segment id="i214">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Api_circular_arc ref="i213" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Api_contour id="i215">
  <Name/>
  <Segments exp:cType="list"><t:Composite_curve_segment ref="i214" xsi:nil="true"/></Segments>
  <Self_intersect>false</Self_intersect>
 </t:Api_contour>
 <t:Bounded_surface_curve id="i216">
  <Name/>
  <Curve_3d><t:Api_contour ref="i215" xsi:nil="true"/></Curve_3d>
  <Associated_geometry exp:cType="list"><t:Plane ref="i189" xsi:nil="true"/></Associated_geometry>
  <Master_representation>curve_3d</Master_representation>
 </t:Bounded_surface_curve>
 <t:Composite_curve_segment id="i217">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>false</Same_sense>
  <Parent_curve><t:Bounded_surface_curve ref="i216" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Boundary_curve id="i218">
  <Name/>
  <Segments exp:cType="list"><t:Composite_curve_segment ref="i217" xsi:nil="true"/></Segments>
  <Self_intersect>false</Self_intersect>
 </t:Boundary_curve>
 <t:Api_planar_surface id="i219">
  <Name/>
  <Basis_surface><t:Plane ref="i189" xsi:nil="true"/></Basis_surface>
  <Boundaries exp:cType="set">
   <t:Outer_boundary_curve ref="i208" xsi:nil="true"/>
   <t:Boundary_curve ref="i218" xsi:nil="true"/>
  </Boundaries>
  <Implicit_outer>false</Implicit_outer>
 </t:Api_planar_surface>
 <t:Cartesian_point id="i220">
  <Name/>
  <Coordinates exp:cType="list">0 0 0</Coordinates>
 </t:Cartesian_point>
 <t:Direction id="i221">
  <Name/>
  <Direction_ratios exp:cType="list">0 1 0</Direction_ratios>
 </t:Direction>
 <t:Axis1_placement id="i222">
  <Name/>
  <Location><t:Cartesian_point ref="i220" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i221" xsi:nil="true"/></Axis>
 </t:Axis1_placement>
 <t:Revolved_area_solid id="i223">
  <Name/>
  <Swept_area><t:Api_planar_surface ref="i219" xsi:nil="true"/></Swept_area>
  <Axis><t:Axis1_placement ref="i222" xsi:nil="true"/></Axis>
  <Angle>1.5707963267948966</Angle>
 </t:Revolved_area_solid>
 <t:Styled_item id="i224">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i84" xsi:nil="true"/></Styles>
  <Item><t:Revolved_area_solid ref="i223" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Axis2_placement_3d id="i225">
  <Name/>
  <Location><t:Cartesian_point ref="i220" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i68" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i69" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Plane id="i226">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i225" xsi:nil="true"/></Position>
 </t:Plane>
 <t:Cartesian_point id="i227">
  <Name/>
  <Coordinates exp:cType="list">1 0 0</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i228">
  <Name/>
  <Coordinates exp:cType="list">0 0 0</Coordinates>
 </t:Cartesian_point>
 <t:Axis2_placement_3d id="i229">
  <Name/>
  <Location><t:Cartesian_point ref="i228" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i68" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i69" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Circle id="i230">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i229" xsi:nil="true"/></Position>
  <Radius>1</Radius>
 </t:Circle>
 <t:Api_circular_arc id="i231">
  <Name/>
  <Basis_curve><t:Circle ref="i230" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i227" xsi:nil="true"/>
   <t:Parameter_value-wrapper>0</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i227" xsi:nil="true"/>
   <t:Parameter_value-wrapper>6.283185307179586</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_circular_arc>
 <t:Composite_curve_segment id="i232">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Api_circular_arc ref="i231" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Api_contour id="i233">
  <Name/>
  <Segments exp:cType="list"><t:Composite_curve_segment ref="i232" xsi:nil="true"/></Segments>
  <Self_intersect>false</Self_intersect>
 </t:Api_contour>
 <t:Bounded_surface_curve id="i234">
  <Name/>
  <Curve_3d><t:Api_contour ref="i233" xsi:nil="true"/></Curve_3d>
  <Associated_geometry exp:cType="list"><t:Plane ref="i226" xsi:nil="true"/></Associated_geometry>
  <Master_representation>curve_3d</Master_representation>
 </t:Bounded_surface_curve>
 <t:Composite_curve_segment id="i235">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Bounded_surface_curve ref="i234" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Outer_boundary_curve id="i236">
  <Name/>
  <Segments exp:cType="list"><t:Composite_curve_segment ref="i235" xsi:nil="true"/></Segments>
  <Self_intersect>false</Self_intersect>
 </t:Outer_boundary_curve>
 <t:Api_planar_surface id="i237">
  <Name/>
  <Basis_surface><t:Plane ref="i226" xsi:nil="true"/></Basis_surface>
  <Boundaries exp:cType="set"><t:Outer_boundary_curve ref="i236" xsi:nil="true"/></Boundaries>
  <Implicit_outer>false</Implicit_outer>
 </t:Api_planar_surface>
 <t:Extruded_area_solid id="i238">
  <Name/>
  <Swept_area><t:Api_planar_surface ref="i237" xsi:nil="true"/></Swept_area>
  <Extruded_direction><t:Direction ref="i68" xsi:nil="true"/></Extruded_direction>
  <Depth>15</Depth>
 </t:Extruded_area_solid>
 <t:Cartesian_point id="i239">
  <Name/>
  <Coordinates exp:cType="list">0 0 15</Coordinates>
 </t:Cartesian_point>
 <t:Axis2_placement_3d id="i240">
  <Name/>
  <Location><t:Cartesian_point ref="i239" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i68" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i69" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Plane id="i241">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i240" xsi:nil="true"/></Position>
 </t:Plane>
 <t:Cartesian_point id="i242">
  <Name/>
  <Coordinates exp:cType="list">1 0 15</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i243">
  <Name/>
  <Coordinates exp:cType="list">0 0 15</Coordinates>
 </t:Cartesian_point>
 <t:Axis2_placement_3d id="i244">
  <Name/>
  <Location><t:Cartesian_point ref="i243" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i68" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i69" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Circle id="i245">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i244" xsi:nil="true"/></Position>
  <Radius>1</Radius>
 </t:Circle>
 <t:Api_circular_arc id="i246">
  <Name/>
  <Basis_curve><t:Circle ref="i245" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i242" xsi:nil="true"/>
   <t:Parameter_value-wrapper>0</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i242" xsi:nil="true"/>
   <t:Parameter_value-wrapper>6.283185307179586</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_circular_arc>
 <t:Composite_curve_segment id="i247">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Api_circular_arc ref="i246" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Api_contour id="i248">
  <Name/>
  <Segments exp:cType="list"><t:Composite_curve_segment ref="i247" xsi:nil="true"/></Segments>
  <Self_intersect>false</Self_intersect>
 </t:Api_contour>
 <t:Bounded_surface_curve id="i249">
  <Name/>
  <Curve_3d><t:Api_contour ref="i248" xsi:nil="true"/></Curve_3d>
  <Associated_geometry exp:cType="list"><t:Plane ref="i241" xsi:nil="true"/></Associated_geometry>
  <Master_representation>curve_3d</Master_representation>
 </t:Bounded_surface_curve>
 <t:Composite_curve_segment id="i250">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Bounded_surface_curve ref="i249" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Outer_boundary_curve id="i251">
  <Name/>
  <Segments exp:cType="list"><t:Composite_curve_segment ref="i250" xsi:nil="true"/></Segments>
  <Self_intersect>false</Self_intersect>
 </t:Outer_boundary_curve>
 <t:Api_planar_surface id="i252">
  <Name/>
  <Basis_surface><t:Plane ref="i241" xsi:nil="true"/></Basis_surface>
  <Boundaries exp:cType="set"><t:Outer_boundary_curve ref="i251" xsi:nil="true"/></Boundaries>
  <Implicit_outer>false</Implicit_outer>
 </t:Api_planar_surface>
 <t:Cartesian_point id="i253">
  <Name/>
  <Coordinates exp:cType="list">5 0 15</Coordinates>
 </t:Cartesian_point>
 <t:Axis1_placement id="i254">
  <Name/>
  <Location><t:Cartesian_point ref="i253" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i221" xsi:nil="true"/></Axis>
 </t:Axis1_placement>
 <t:Revolved_area_solid id="i255">
  <Name/>
  <Swept_area><t:Api_planar_surface ref="i252" xsi:nil="true"/></Swept_area>
  <Axis><t:Axis1_placement ref="i254" xsi:nil="true"/></Axis>
  <Angle>1.5707963267948966</Angle>
 </t:Revolved_area_solid>
 <t:Boolean_result id="i256">
  <Name/>
  <Operator>union</Operator>
  <First_operand><t:Extruded_area_solid ref="i238" xsi:nil="true"/></First_operand>
  <Second_operand><t:Revolved_area_solid ref="i255" xsi:nil="true"/></Second_operand>
 </t:Boolean_result>
 <t:Cartesian_point id="i257">
  <Name/>
  <Coordinates exp:cType="list">5 0 20</Coordinates>
 </t:Cartesian_point>
 <t:Direction id="i258">
  <Name/>
  <Direction_ratios exp:cType="list">0 0 -1</Direction_ratios>
 </t:Direction>
 <t:Axis2_placement_3d id="i259">
  <Name/>
  <Location><t:Cartesian_point ref="i257" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i69" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i258" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Plane id="i260">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i259" xsi:nil="true"/></Position>
 </t:Plane>
 <t:Cartesian_point id="i261">
  <Name/>
  <Coordinates exp:cType="list">5 0 19</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i262">
  <Name/>
  <Coordinates exp:cType="list">5 0 20</Coordinates>
 </t:Cartesian_point>
 <t:Axis2_placement_3d id="i263">
  <Name/>
  <Location><t:Cartesian_point ref="i262" xsi:nil="true"/></Location>
  <Axis><t:Direction ref="i69" xsi:nil="true"/></Axis>
  <Ref_direction><t:Direction ref="i258" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_3d>
 <t:Circle id="i264">
  <Name/>
  <Position><t:Axis2_placement_3d ref="i263" xsi:nil="true"/></Position>
  <Radius>1</Radius>
 </t:Circle>
 <t:Api_circular_arc id="i265">
  <Name/>
  <Basis_curve><t:Circle ref="i264" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i261" xsi:nil="true"/>
   <t:Parameter_value-wrapper>0</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i261" xsi:nil="true"/>
   <t:Parameter_value-wrapper>6.283185307179586</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_circular_arc>
 <t:Composite_curve_segment id="i266">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Api_circular_arc ref="i265" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Api_contour id="i267">
  <Name/>
  <Segments exp:cType="list"><t:Composite_curve_segment ref="i266" xsi:nil="true"/></Segments>
  <Self_intersect>false</Self_intersect>
 </t:Api_contour>
 <t:Bounded_surface_curve id="i268">
  <Name/>
  <Curve_3d><t:Api_contour ref="i267" xsi:nil="true"/></Curve_3d>
  <Associated_geometry exp:cType="list"><t:Plane ref="i260" xsi:nil="true"/></Associated_geometry>
  <Master_representation>curve_3d</Master_representation>
 </t:Bounded_surface_curve>
 <t:Composite_curve_segment id="i269">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Bounded_surface_curve ref="i268" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Outer_boundary_curve id="i270">
  <Name/>
  <Segments exp:cType="list"><t:Composite_curve_segment ref="i269" xsi:nil="true"/></Segments>
  <Self_intersect>false</Self_intersect>
 </t:Outer_boundary_curve>
 <t:Api_planar_surface id="i271">
  <Name/>
  <Basis_surface><t:Plane ref="i260" xsi:nil="true"/></Basis_surface>
  <Boundaries exp:cType="set"><t:Outer_boundary_curve ref="i270" xsi:nil="true"/></Boundaries>
  <Implicit_outer>false</Implicit_outer>
 </t:Api_planar_surface>
 <t:Extruded_area_solid id="i272">
  <Name/>
  <Swept_area><t:Api_planar_surface ref="i271" xsi:nil="true"/></Swept_area>
  <Extruded_direction><t:Direction ref="i69" xsi:nil="true"/></Extruded_direction>
  <Depth>10</Depth>
 </t:Extruded_area_solid>
 <t:Boolean_result id="i273">
  <Name>pipe 5 0 0 0</Name>
  <Operator>union</Operator>
  <First_operand><t:Boolean_result ref="i256" xsi:nil="true"/></First_operand>
  <Second_operand><t:Extruded_area_solid ref="i272" xsi:nil="true"/></Second_operand>
 </t:Boolean_result>
 <t:Styled_item id="i274">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i84" xsi:nil="true"/></Styles>
  <Item><t:Boolean_result ref="i273" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Shape_representation id="i275">
  <Name>sample 3D</Name>
  <Items exp:cType="set">
   <t:Styled_item ref="i4" xsi:nil="true"/>
   <t:Styled_item ref="i9" xsi:nil="true"/>
   <t:Styled_item ref="i14" xsi:nil="true"/>
   <t:Styled_item ref="i23" xsi:nil="true"/>
   <t:Styled_item ref="i33" xsi:nil="true"/>
   <t:Styled_item ref="i42" xsi:nil="true"/>
   <t:Styled_item ref="i51" xsi:nil="true"/>
   <t:Styled_item ref="i60" xsi:nil="true"/>
   <t:Styled_item ref="i65" xsi:nil="true"/>
   <t:Styled_item ref="i75" xsi:nil="true"/>
   <t:Styled_item ref="i79" xsi:nil="true"/>
   <t:Styled_item ref="i85" xsi:nil="true"/>
   <t:Styled_item ref="i91" xsi:nil="true"/>
   <t:Styled_item ref="i96" xsi:nil="true"/>
   <t:Styled_item ref="i107" xsi:nil="true"/>
   <t:Styled_item ref="i114" xsi:nil="true"/>
   <t:Styled_item ref="i150" xsi:nil="true"/>
   <t:Styled_item ref="i186" xsi:nil="true"/>
   <t:Styled_item ref="i224" xsi:nil="true"/>
   <t:Styled_item ref="i274" xsi:nil="true"/>
  </Items>
  <Context_of_items><t:Geometric_representation_context ref="i1" xsi:nil="true"/></Context_of_items>
 </t:Shape_representation>
 <t:Api_set id="i276">
  <Name>VIEW</Name>
  <Description/>
 </t:Api_set>
 <t:Api_set id="i277">
  <Name>body</Name>
  <Description/>
 </t:Api_set>
 <t:Api_set id="i278">
  <Name>O'Neill's 轴</Name>
  <Description/>
 </t:Api_set>
 <t:Api_set id="i279">
  <Name>aids</Name>
  <Description/>
 </t:Api_set>
 <t:Api_set id="i280">
  <Name>empty</Name>
  <Description/>
 </t:Api_set>
 <t:Api_set_assignment id="i281">
  <Assigned_group><t:Api_set ref="i276" xsi:nil="true"/></Assigned_group>
  <Items exp:cType="set">
   <t:Direction ref="i2" xsi:nil="true"/>
   <t:Axis2_placement_3d ref="i8" xsi:nil="true"/>
   <t:Polyline ref="i64" xsi:nil="true"/>
   <t:Api_contour ref="i74" xsi:nil="true"/>
   <t:Axis1_placement ref="i78" xsi:nil="true"/>
   <t:Api_planar_surface ref="i147" xsi:nil="true"/>
   <t:Api_set ref="i277" xsi:nil="true"/>
   <t:Api_set ref="i279" xsi:nil="true"/>
  </Items>
 </t:Api_set_assignment>
 <t:Api_set_assignment id="i282">
  <Assigned_group><t:Api_set ref="i277" xsi:nil="true"/></Assigned_group>
  <Items exp:cType="set">
   <t:Cartesian_point ref="i10" xsi:nil="true"/>
   <t:Api_elliptical_arc ref="i41" xsi:nil="true"/>
   <t:Right_circular_cone ref="i82" xsi:nil="true"/>
   <t:Torus ref="i88" xsi:nil="true"/>
   <t:Extruded_area_solid ref="i185" xsi:nil="true"/>
   <t:Revolved_area_solid ref="i223" xsi:nil="true"/>
   <t:Api_set ref="i278" xsi:nil="true"/>
  </Items>
 </t:Api_set_assignment>
 <t:Api_set_assignment id="i283">
  <Assigned_group><t:Api_set ref="i278" xsi:nil="true"/></Assigned_group>
  <Items exp:cType="set">
   <t:Api_line ref="i19" xsi:nil="true"/>
   <t:Api_circular_arc ref="i30" xsi:nil="true"/>
   <t:Right_angular_wedge ref="i95" xsi:nil="true"/>
   <t:Boolean_result ref="i273" xsi:nil="true"/>
  </Items>
 </t:Api_set_assignment>
 <t:Api_set_assignment id="i284">
  <Assigned_group><t:Api_set ref="i279" xsi:nil="true"/></Assigned_group>
  <Items exp:cType="set">
   <t:Api_hyperbolic_arc ref="i50" xsi:nil="true"/>
   <t:Api_parabolic_arc ref="i59" xsi:nil="true"/>
   <t:Boolean_result ref="i106" xsi:nil="true"/>
   <t:Boolean_result ref="i113" xsi:nil="true"/>
   <t:Api_set ref="i280" xsi:nil="true"/>
  </Items>
 </t:Api_set_assignment>
 <t:Api_set_assignment id="i285">
  <Assigned_group><t:Api_set ref="i280" xsi:nil="true"/></Assigned_group>
  <Items exp:cType="set"/>
 </t:Api_set_assignment>
</t:uos>
