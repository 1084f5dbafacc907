<?xml version="1.0" encoding="UTF-8"?>
<t:uos xmlns:t="urn:iso10303-28:schema/Api_abstract_schema"
       xmlns:exp="urn:iso:std:iso:10303:-28:ed-2:tech:XMLschema:common"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
 <exp:header>
  <name>sample 2D</name>
  <time_stamp>2026-01-01T00:00:00Z</time_stamp>
  <preprocessor_version>plib31 1.0.0</preprocessor_version>
  <documentation>plib31 view, format 1, power 1
D=8.4
TEETH=6
CHAMFER=true
a\=b\\=1/2' &lt;Mü&gt; &amp;&#10;= 10
parameter types: real integer logical text</documentation>
 </exp:header>
 <?plib31 header FILE_DESCRIPTION(('plib31 view, format 1, power 1','D=8.4','TEETH=6','CHAMFER=true','a\=b\\=1/2%27 %3CMü%3E %26%0A= 10','parameter types: real integer logical text'),'2;1')?>
 <t:Geometric_representation_context id="i1">
  <Context_identifier>OVC</Context_identifier>
  <Context_type>length_unit=mm angle_unit=deg</Context_type>
  <Coordinate_space_dimension>2</Coordinate_space_dimension>
 </t:Geometric_representation_context>
 <t:Direction id="i2">
  <Name/>
  <Direction_ratios exp:cType="list">1024 0.2048</Direction_ratios>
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
  <Coordinates exp:cType="list">1 2</Coordinates>
 </t:Cartesian_point>
 <t:Direction id="i6">
  <Name/>
  <Direction_ratios exp:cType="list">0.6 0.8</Direction_ratios>
 </t:Direction>
 <t:Axis2_placement_2d id="i7">
  <Name/>
  <Location><t:Cartesian_point ref="i5" xsi:nil="true"/></Location>
  <Ref_direction><t:Direction ref="i6" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_2d>
 <t:Styled_item id="i8">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i3" xsi:nil="true"/></Styles>
  <Item><t:Axis2_placement_2d ref="i7" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i9">
  <Name/>
  <Coordinates exp:cType="list">1 2</Coordinates>
 </t:Cartesian_point>
 <t:External_source id="i10">
  <Source_id><t:Identifier-wrapper>ISO_13584_31</t:Identifier-wrapper></Source_id>
 </t:External_source>
 <t:Api_externally_defined_point_style id="i11">
  <Item_id><t:Identifier-wrapper>plus_point</t:Identifier-wrapper></Item_id>
  <Source><t:External_source ref="i10" xsi:nil="true"/></Source>
 </t:Api_externally_defined_point_style>
 <t:Presentation_style_assignment id="i12">
  <Styles exp:cType="set"><t:Api_externally_defined_point_style ref="i11" xsi:nil="true"/></Styles>
 </t:Presentation_style_assignment>
 <t:Styled_item id="i13">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i12" xsi:nil="true"/></Styles>
  <Item><t:Cartesian_point ref="i9" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Direction id="i14">
  <Name/>
  <Direction_ratios exp:cType="list">-0.46574643283262235 -0.8849182223819825</Direction_ratios>
 </t:Direction>
 <t:Vector id="i15">
  <Name/>
  <Orientation><t:Direction ref="i14" xsi:nil="true"/></Orientation>
  <Magnitude>1</Magnitude>
 </t:Vector>
 <t:Line id="i16">
  <Name/>
  <Pnt><t:Cartesian_point ref="i5" xsi:nil="true"/></Pnt>
  <Dir><t:Vector ref="i15" xsi:nil="true"/></Dir>
 </t:Line>
 <t:Cartesian_point id="i17">
  <Name/>
  <Coordinates exp:cType="list">0 0.1</Coordinates>
 </t:Cartesian_point>
 <t:Api_line id="i18">
  <Name/>
  <Basis_curve><t:Line ref="i16" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i5" xsi:nil="true"/>
   <t:Parameter_value-wrapper>0</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i17" xsi:nil="true"/>
   <t:Parameter_value-wrapper>2.1470910553583886</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_line>
 <t:External_source id="i19">
  <Source_id><t:Identifier-wrapper>ISO_13584-101</t:Identifier-wrapper></Source_id>
 </t:External_source>
 <t:Api_externally_defined_curve_style id="i20">
  <Item_id><t:Identifier-wrapper>thread</t:Identifier-wrapper></Item_id>
  <Source><t:External_source ref="i19" xsi:nil="true"/></Source>
 </t:Api_externally_defined_curve_style>
 <t:Presentation_style_assignment id="i21">
  <Styles exp:cType="set"><t:Api_externally_defined_curve_style ref="i20" xsi:nil="true"/></Styles>
 </t:Presentation_style_assignment>
 <t:Styled_item id="i22">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i21" xsi:nil="true"/></Styles>
  <Item><t:Api_line ref="i18" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i23">
  <Name/>
  <Coordinates exp:cType="list">2.8 4.4</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i24">
  <Name/>
  <Coordinates exp:cType="list">1 2</Coordinates>
 </t:Cartesian_point>
 <t:Direction id="i25">
  <Name/>
  <Direction_ratios exp:cType="list">0.6 0.8</Direction_ratios>
 </t:Direction>
 <t:Axis2_placement_2d id="i26">
  <Name/>
  <Location><t:Cartesian_point ref="i24" xsi:nil="true"/></Location>
  <Ref_direction><t:Direction ref="i25" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_2d>
 <t:Circle id="i27">
  <Name/>
  <Position><t:Axis2_placement_2d ref="i26" xsi:nil="true"/></Position>
  <Radius>3</Radius>
 </t:Circle>
 <t:Api_circular_arc id="i28">
  <Name/>
  <Basis_curve><t:Circle ref="i27" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i23" xsi:nil="true"/>
   <t:Parameter_value-wrapper>360</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i23" xsi:nil="true"/>
   <t:Parameter_value-wrapper>0</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>false</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_circular_arc>
 <t:Api_externally_defined_curve_style id="i29">
  <Item_id><t:Identifier-wrapper>plain_solid_line</t:Identifier-wrapper></Item_id>
  <Source><t:External_source ref="i10" xsi:nil="true"/></Source>
 </t:Api_externally_defined_curve_style>
 <t:Presentation_style_assignment id="i30">
  <Styles exp:cType="set"><t:Api_externally_defined_curve_style ref="i29" xsi:nil="true"/></Styles>
 </t:Presentation_style_assignment>
 <t:Styled_item id="i31">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i30" xsi:nil="true"/></Styles>
  <Item><t:Api_circular_arc ref="i28" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i32">
  <Name/>
  <Coordinates exp:cType="list">3.0463339382170016 2.8656752629631637</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i33">
  <Name/>
  <Coordinates exp:cType="list">1 2</Coordinates>
 </t:Cartesian_point>
 <t:Direction id="i34">
  <Name/>
  <Direction_ratios exp:cType="list">0.6 0.8</Direction_ratios>
 </t:Direction>
 <t:Axis2_placement_2d id="i35">
  <Name/>
  <Location><t:Cartesian_point ref="i33" xsi:nil="true"/></Location>
  <Ref_direction><t:Direction ref="i34" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_2d>
 <t:Ellipse id="i36">
  <Name/>
  <Position><t:Axis2_placement_2d ref="i35" xsi:nil="true"/></Position>
  <Semi_axis_1>2</Semi_axis_1>
  <Semi_axis_2>4</Semi_axis_2>
 </t:Ellipse>
 <t:Cartesian_point id="i37">
  <Name/>
  <Coordinates exp:cType="list">-1.0443443843435007 4.884014052927975</Coordinates>
 </t:Cartesian_point>
 <t:Api_elliptical_arc id="i38">
  <Name/>
  <Basis_curve><t:Ellipse ref="i36" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i32" xsi:nil="true"/>
   <t:Parameter_value-wrapper>343.77467707849394</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i37" xsi:nil="true"/>
   <t:Parameter_value-wrapper>417.29577951308227</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_elliptical_arc>
 <t:Styled_item id="i39">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i30" xsi:nil="true"/></Styles>
  <Item><t:Api_elliptical_arc ref="i38" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i40">
  <Name/>
  <Coordinates exp:cType="list">1.8972232328373564 7.113634955929147</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i41">
  <Name/>
  <Coordinates exp:cType="list">1 2</Coordinates>
 </t:Cartesian_point>
 <t:Direction id="i42">
  <Name/>
  <Direction_ratios exp:cType="list">0.6 0.8</Direction_ratios>
 </t:Direction>
 <t:Axis2_placement_2d id="i43">
  <Name/>
  <Location><t:Cartesian_point ref="i41" xsi:nil="true"/></Location>
  <Ref_direction><t:Direction ref="i42" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_2d>
 <t:Hyperbola id="i44">
  <Name/>
  <Position><t:Axis2_placement_2d ref="i43" xsi:nil="true"/></Position>
  <Semi_axis>3</Semi_axis>
  <Semi_imag_axis>2</Semi_imag_axis>
 </t:Hyperbola>
 <t:Cartesian_point id="i45">
  <Name/>
  <Coordinates exp:cType="list">3.8634792261614814 4.080987949902817</Coordinates>
 </t:Cartesian_point>
 <t:Api_hyperbolic_arc id="i46">
  <Name/>
  <Basis_curve><t:Hyperbola ref="i44" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i40" xsi:nil="true"/>
   <t:Parameter_value-wrapper>1</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i45" xsi:nil="true"/>
   <t:Parameter_value-wrapper>-0.5</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>false</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_hyperbolic_arc>
 <t:Styled_item id="i47">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i30" xsi:nil="true"/></Styles>
  <Item><t:Api_hyperbolic_arc ref="i46" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i48">
  <Name/>
  <Coordinates exp:cType="list">5.4 1.2000000000000002</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i49">
  <Name/>
  <Coordinates exp:cType="list">1 2</Coordinates>
 </t:Cartesian_point>
 <t:Direction id="i50">
  <Name/>
  <Direction_ratios exp:cType="list">0.6 0.8</Direction_ratios>
 </t:Direction>
 <t:Axis2_placement_2d id="i51">
  <Name/>
  <Location><t:Cartesian_point ref="i49" xsi:nil="true"/></Location>
  <Ref_direction><t:Direction ref="i50" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_2d>
 <t:Parabola id="i52">
  <Name/>
  <Position><t:Axis2_placement_2d ref="i51" xsi:nil="true"/></Position>
  <Focal_dist>2</Focal_dist>
 </t:Parabola>
 <t:Cartesian_point id="i53">
  <Name/>
  <Coordinates exp:cType="list">-0.6000000000000005 13.2</Coordinates>
 </t:Cartesian_point>
 <t:Api_parabolic_arc id="i54">
  <Name/>
  <Basis_curve><t:Parabola ref="i52" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i48" xsi:nil="true"/>
   <t:Parameter_value-wrapper>-1</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i53" xsi:nil="true"/>
   <t:Parameter_value-wrapper>2</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_parabolic_arc>
 <t:Styled_item id="i55">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i30" xsi:nil="true"/></Styles>
  <Item><t:Api_parabolic_arc ref="i54" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i56">
  <Name/>
  <Coordinates exp:cType="list">1 2</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i57">
  <Name/>
  <Coordinates exp:cType="list">1.6 2.8</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i58">
  <Name/>
  <Coordinates exp:cType="list">0 0.1</Coordinates>
 </t:Cartesian_point>
 <t:Polyline id="i59">
  <Name/>
  <Points exp:cType="list">
   <t:Cartesian_point ref="i56" xsi:nil="true"/>
   <t:Cartesian_point ref="i57" xsi:nil="true"/>
   <t:Cartesian_point ref="i58" xsi:nil="true"/>
  </Points>
 </t:Polyline>
 <t:Styled_item id="i60">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i30" xsi:nil="true"/></Styles>
  <Item><t:Polyline ref="i59" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i61">
  <Name/>
  <Coordinates exp:cType="list">-9 0</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i62">
  <Name/>
  <Coordinates exp:cType="list">-10 0</Coordinates>
 </t:Cartesian_point>
 <t:Direction id="i63">
  <Name/>
  <Direction_ratios exp:cType="list">1 0</Direction_ratios>
 </t:Direction>
 <t:Axis2_placement_2d id="i64">
  <Name/>
  <Location><t:Cartesian_point ref="i62" xsi:nil="true"/></Location>
  <Ref_direction><t:Direction ref="i63" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_2d>
 <t:Circle id="i65">
  <Name/>
  <Position><t:Axis2_placement_2d ref="i64" xsi:nil="true"/></Position>
  <Radius>1</Radius>
 </t:Circle>
 <t:Api_circular_arc id="i66">
  <Name/>
  <Basis_curve><t:Circle ref="i65" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i61" xsi:nil="true"/>
   <t:Parameter_value-wrapper>0</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i61" xsi:nil="true"/>
   <t:Parameter_value-wrapper>360</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_circular_arc>
 <t:Composite_curve_segment id="i67">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Api_circular_arc ref="i66" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Api_contour id="i68">
  <Name/>
  <Segments exp:cType="list"><t:Composite_curve_segment ref="i67" xsi:nil="true"/></Segments>
  <Self_intersect>false</Self_intersect>
 </t:Api_contour>
 <t:Styled_item id="i69">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i30" xsi:nil="true"/></Styles>
  <Item><t:Api_contour ref="i68" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Cartesian_point id="i70">
  <Name/>
  <Coordinates exp:cType="list">2 0</Coordinates>
 </t:Cartesian_point>
 <t:Vector id="i71">
  <Name/>
  <Orientation><t:Direction ref="i63" xsi:nil="true"/></Orientation>
  <Magnitude>1</Magnitude>
 </t:Vector>
 <t:Line id="i72">
  <Name/>
  <Pnt><t:Cartesian_point ref="i70" xsi:nil="true"/></Pnt>
  <Dir><t:Vector ref="i71" xsi:nil="true"/></Dir>
 </t:Line>
 <t:Cartesian_point id="i73">
  <Name/>
  <Coordinates exp:cType="list">22 0</Coordinates>
 </t:Cartesian_point>
 <t:Api_line id="i74">
  <Name/>
  <Basis_curve><t:Line ref="i72" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i70" xsi:nil="true"/>
   <t:Parameter_value-wrapper>0</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i73" xsi:nil="true"/>
   <t:Parameter_value-wrapper>20</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_line>
 <t:Composite_curve_segment id="i75">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Api_line ref="i74" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Cartesian_point id="i76">
  <Name/>
  <Coordinates exp:cType="list">22 5</Coordinates>
 </t:Cartesian_point>
 <t:Axis2_placement_2d id="i77">
  <Name/>
  <Location><t:Cartesian_point ref="i76" xsi:nil="true"/></Location>
  <Ref_direction><t:Direction ref="i63" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_2d>
 <t:Circle id="i78">
  <Name/>
  <Position><t:Axis2_placement_2d ref="i77" xsi:nil="true"/></Position>
  <Radius>5</Radius>
 </t:Circle>
 <t:Cartesian_point id="i79">
  <Name/>
  <Coordinates exp:cType="list">22 10</Coordinates>
 </t:Cartesian_point>
 <t:Api_circular_arc id="i80">
  <Name/>
  <Basis_curve><t:Circle ref="i78" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i73" xsi:nil="true"/>
   <t:Parameter_value-wrapper>270</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i79" xsi:nil="true"/>
   <t:Parameter_value-wrapper>450</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_circular_arc>
 <t:Composite_curve_segment id="i81">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Api_circular_arc ref="i80" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Cartesian_point id="i82">
  <Name/>
  <Coordinates exp:cType="list">2 10</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i83">
  <Name/>
  <Coordinates exp:cType="list">2 0</Coordinates>
 </t:Cartesian_point>
 <t:Polyline id="i84">
  <Name/>
  <Points exp:cType="list">
   <t:Cartesian_point ref="i79" xsi:nil="true"/>
   <t:Cartesian_point ref="i82" xsi:nil="true"/>
   <t:Cartesian_point ref="i83" xsi:nil="true"/>
  </Points>
 </t:Polyline>
 <t:Composite_curve_segment id="i85">
  <Transition>continuous</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Polyline ref="i84" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Api_contour id="i86">
  <Name/>
  <Segments exp:cType="list">
   <t:Composite_curve_segment ref="i75" xsi:nil="true"/>
   <t:Composite_curve_segment ref="i81" xsi:nil="true"/>
   <t:Composite_curve_segment ref="i85" xsi:nil="true"/>
  </Segments>
  <Self_intersect>false</Self_intersect>
 </t:Api_contour>
 <t:Cartesian_point id="i87">
  <Name/>
  <Coordinates exp:cType="list">24 5</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i88">
  <Name/>
  <Coordinates exp:cType="list">22 5</Coordinates>
 </t:Cartesian_point>
 <t:Axis2_placement_2d id="i89">
  <Name/>
  <Location><t:Cartesian_point ref="i88" xsi:nil="true"/></Location>
  <Ref_direction><t:Direction ref="i63" xsi:nil="true"/></Ref_direction>
 </t:Axis2_placement_2d>
 <t:Circle id="i90">
  <Name/>
  <Position><t:Axis2_placement_2d ref="i89" xsi:nil="true"/></Position>
  <Radius>2</Radius>
 </t:Circle>
 <t:Api_circular_arc id="i91">
  <Name/>
  <Basis_curve><t:Circle ref="i90" xsi:nil="true"/></Basis_curve>
  <Trim_1 exp:cType="set">
   <t:Cartesian_point ref="i87" xsi:nil="true"/>
   <t:Parameter_value-wrapper>0</t:Parameter_value-wrapper>
  </Trim_1>
  <Trim_2 exp:cType="set">
   <t:Cartesian_point ref="i87" xsi:nil="true"/>
   <t:Parameter_value-wrapper>360</t:Parameter_value-wrapper>
  </Trim_2>
  <Sense_agreement>true</Sense_agreement>
  <Master_representation>parameter</Master_representation>
 </t:Api_circular_arc>
 <t:Composite_curve_segment id="i92">
  <Transition>cont_same_gradient</Transition>
  <Same_sense>true</Same_sense>
  <Parent_curve><t:Api_circular_arc ref="i91" xsi:nil="true"/></Parent_curve>
 </t:Composite_curve_segment>
 <t:Api_contour id="i93">
  <Name/>
  <Segments exp:cType="list"><t:Composite_curve_segment ref="i92" xsi:nil="true"/></Segments>
  <Self_intersect>false</Self_intersect>
 </t:Api_contour>
 <t:Annotation_fill_area id="i94">
  <Name/>
  <Boundaries exp:cType="set">
   <t:Api_contour ref="i86" xsi:nil="true"/>
   <t:Api_contour ref="i93" xsi:nil="true"/>
  </Boundaries>
 </t:Annotation_fill_area>
 <t:Api_externally_defined_fill_area_style id="i95">
  <Item_id><t:Identifier-wrapper>opaque_fill_area</t:Identifier-wrapper></Item_id>
  <Source><t:External_source ref="i10" xsi:nil="true"/></Source>
 </t:Api_externally_defined_fill_area_style>
 <t:Api_pre_defined_occlusion_style id="i96">
  <Name>hidden_line_dashed</Name>
  <View_level>1.5</View_level>
 </t:Api_pre_defined_occlusion_style>
 <t:Presentation_style_assignment id="i97">
  <Styles exp:cType="set">
   <t:Api_externally_defined_fill_area_style ref="i95" xsi:nil="true"/>
   <t:Api_pre_defined_occlusion_style ref="i96" xsi:nil="true"/>
  </Styles>
 </t:Presentation_style_assignment>
 <t:Styled_item id="i98">
  <Name/>
  <Styles exp:cType="set"><t:Presentation_style_assignment ref="i97" xsi:nil="true"/></Styles>
  <Item><t:Annotation_fill_area ref="i94" xsi:nil="true"/></Item>
 </t:Styled_item>
 <t:Api_pre_defined_hatch_curve_font id="i99">
  <Name>continuous</Name>
 </t:Api_pre_defined_hatch_curve_font>
 <t:Api_pre_defined_hatch_width id="i100">
  <Name>thin_hatch_line</Name>
 </t:Api_pre_defined_hatch_width>
 <t:Api_pre_defined_hatch_colour id="i101">
  <Name>hatch_line_colour</Name>
 </t:Api_pre_defined_hatch_colour>
 <t:Curve_style id="i102">
  <Name/>
  <Curve_font><t:Api_pre_defined_hatch_curve_font ref="i99" xsi:nil="true"/></Curve_font>
  <Curve_width><t:Api_pre_defined_hatch_width ref="i100" xsi:nil="true"/></Curve_width>
  <Curve_colour><t:Api_pre_defined_hatch_colour ref="i101" xsi:nil="true"/></Curve_colour>
 </t:Curve_style>
 <t:Direction id="i103">
  <Name/>
  <Direction_ratios exp:cType="list">-0.7071067811865475 0.7071067811865475</Direction_ratios>
 </t:Direction>
 <t:Vector id="i104">
  <Name/>
  <Orientation><t:Direction ref="i103" xsi:nil="true"/></Orientation>
  <Magnitude>1.4142135623730951</Magnitude>
 </t:Vector>
 <t:One_direction_repeat_factor id="i105">
  <Name/>
  <Repeat_factor><t:Vector ref="i104" xsi:nil="true"/></Repeat_factor>
 </t:One_direction_repeat_factor>
 <t:Cartesian_point id="i106">
  <Name/>
  <Coordinates exp:cType="list">3 1</Coordinates>
 </t:Cartesian_point>
 <t:Cartesian_point id="i107">
  <Name/>
  <Coordinates exp:cType="list">4 2</Coordinates>
 </t:Cartesian_point>
 <t:Fill_area_style_hatching id="i108">
  <Name/>
  <Hatch_line_appearance><t:Curve_style ref="i102" xsi:nil="true"/></Hatch_line_appearance>
  <Start_of_next_hatch_line><t:One_direction_repeat_factor ref="i105" xsi:nil="true"/></Start_of_next_hatch_line>
  <Point_of_reference_hatch_line><t:Cartesian_point ref="i106" xsi:nil="true"/></Point_of_reference_hatch_line>
  <Pattern_start><t:Cartesian_point ref="i107" xsi:nil="true"/></Pattern_start>
  <Hatch_line_angle>45</Hatch_line_angle>
 </t:Fill_area_style_hatching>
 <t:Fill_area_style id="i109">
  <Name/>
  <Fill_styles exp:cType="set"><t:Fill_area_style_hatching ref="i108" xsi:nil="true"/></Fill_styles>
 </t:Fill_area_style>
 <t:Presentation_style_assignment id="i110">
  <Styles exp:cType="set"><t:Fill_area_style ref="i109" xsi:nil="true"/></Styles>
 </t:Presentation_style_assignment>
 <exp:complexEntity id="i111" entities="Annotation_fill_area_occurrence Geometric_representation_item">
  <t:Annotation_fill_area_occurrence-value><Fill_style_target><t:Cartesian_point ref="i106" xsi:nil="true"/></Fill_style_target></t:Annotation_fill_area_occurrence-value>
  <t:Annotation_occurrence-value/>
  <t:Geometric_representation_item-value/>
  <t:Representation_item-value><Name/></t:Representation_item-value>
  <t:Styled_item-value><Styles exp:cType="set"><t:Presentation_style_assignment ref="i110" xsi:nil="true"/></Styles><Item><t:Annotation_fill_area ref="i94" xsi:nil="true"/></Item></t:Styled_item-value>
 </exp:complexEntity>
 <t:Api_pre_defined_hatch_curve_font id="i112">
  <Name>chain</Name>
 </t:Api_pre_defined_hatch_curve_font>
 <t:Api_pre_defined_hatch_width id="i113">
  <Name>thick_hatch_line</Name>
 </t:Api_pre_defined_hatch_width>
 <t:Api_pre_defined_hatch_colour id="i114">
  <Name>hatch_line_colour</Name>
 </t:Api_pre_defined_hatch_colour>
 <t:Curve_style id="i115">
  <Name/>
  <Curve_font><t:Api_pre_defined_hatch_curve_font ref="i112" xsi:nil="true"/></Curve_font>
  <Curve_width><t:Api_pre_defined_hatch_width ref="i113" xsi:nil="true"/></Curve_width>
  <Curve_colour><t:Api_pre_defined_hatch_colour ref="i114" xsi:nil="true"/></Curve_colour>
 </t:Curve_style>
 <t:Direction id="i116">
  <Name/>
  <Direction_ratios exp:cType="list">0 1</Direction_ratios>
 </t:Direction>
 <t:Vector id="i117">
  <Name/>
  <Orientation><t:Direction ref="i116" xsi:nil="true"/></Orientation>
  <Magnitude>2</Magnitude>
 </t:Vector>
 <t:One_direction_repeat_factor id="i118">
  <Name/>
  <Repeat_factor><t:Vector ref="i117" xsi:nil="true"/></Repeat_factor>
 </t:One_direction_repeat_factor>
 <t:Cartesian_point id="i119">
  <Name/>
  <Coordinates exp:cType="list">5 5</Coordinates>
 </t:Cartesian_point>
 <t:Fill_area_style_hatching id="i120">
  <Name/>
  <Hatch_line_appearance><t:Curve_style ref="i115" xsi:nil="true"/></Hatch_line_appearance>
  <Start_of_next_hatch_line><t:One_direction_repeat_factor ref="i118" xsi:nil="true"/></Start_of_next_hatch_line>
  <Point_of_reference_hatch_line><t:Cartesian_point ref="i119" xsi:nil="true"/></Point_of_reference_hatch_line>
  <Pattern_start><t:Cartesian_point ref="i119" xsi:nil="true"/></Pattern_start>
  <Hatch_line_angle>0</Hatch_line_angle>
 </t:Fill_area_style_hatching>
 <t:Fill_area_style id="i121">
  <Name/>
  <Fill_styles exp:cType="set"><t:Fill_area_style_hatching ref="i120" xsi:nil="true"/></Fill_styles>
 </t:Fill_area_style>
 <t:Presentation_style_assignment id="i122">
  <Styles exp:cType="set"><t:Fill_area_style ref="i121" xsi:nil="true"/></Styles>
 </t:Presentation_style_assignment>
 <exp:complexEntity id="i123" entities="Annotation_fill_area_occurrence Geometric_representation_item">
  <t:Annotation_fill_area_occurrence-value><Fill_style_target><t:Cartesian_point ref="i119" xsi:nil="true"/></Fill_style_target></t:Annotation_fill_area_occurrence-value>
  <t:Annotation_occurrence-value/>
  <t:Geometric_representation_item-value/>
  <t:Representation_item-value><Name/></t:Representation_item-value>
  <t:Styled_item-value><Styles exp:cType="set"><t:Presentation_style_assignment ref="i122" xsi:nil="true"/></Styles><Item><t:Annotation_fill_area ref="i94" xsi:nil="true"/></Item></t:Styled_item-value>
 </exp:complexEntity>
 <t:Shape_representation id="i124">
  <Name>sample 2D</Name>
  <Items exp:cType="set">
   <t:Styled_item ref="i4" xsi:nil="true"/>
   <t:Styled_item ref="i8" xsi:nil="true"/>
   <t:Styled_item ref="i13" xsi:nil="true"/>
   <t:Styled_item ref="i22" xsi:nil="true"/>
   <t:Styled_item ref="i31" xsi:nil="true"/>
   <t:Styled_item ref="i39" xsi:nil="true"/>
   <t:Styled_item ref="i47" xsi:nil="true"/>
   <t:Styled_item ref="i55" xsi:nil="true"/>
   <t:Styled_item ref="i60" xsi:nil="true"/>
   <t:Styled_item ref="i69" xsi:nil="true"/>
   <t:Styled_item ref="i98" xsi:nil="true"/>
   <exp:complexEntity ref="i111" xsi:nil="true"/>
   <exp:complexEntity ref="i123" xsi:nil="true"/>
  </Items>
  <Context_of_items><t:Geometric_representation_context ref="i1" xsi:nil="true"/></Context_of_items>
 </t:Shape_representation>
 <t:Api_set id="i125">
  <Name>VIEW</Name>
  <Description/>
 </t:Api_set>
 <t:Api_set id="i126">
  <Name>body</Name>
  <Description/>
 </t:Api_set>
 <t:Api_set id="i127">
  <Name>O'Neill's 轴</Name>
  <Description/>
 </t:Api_set>
 <t:Api_set id="i128">
  <Name>aids</Name>
  <Description/>
 </t:Api_set>
 <t:Api_set id="i129">
  <Name>empty</Name>
  <Description/>
 </t:Api_set>
 <t:Api_set_assignment id="i130">
  <Assigned_group><t:Api_set ref="i125" xsi:nil="true"/></Assigned_group>
  <Items exp:cType="set">
   <t:Direction ref="i2" xsi:nil="true"/>
   <t:Axis2_placement_2d ref="i7" xsi:nil="true"/>
   <t:Polyline ref="i59" xsi:nil="true"/>
   <t:Api_contour ref="i68" xsi:nil="true"/>
   <t:Api_set ref="i126" xsi:nil="true"/>
   <t:Api_set ref="i128" xsi:nil="true"/>
  </Items>
 </t:Api_set_assignment>
 <t:Api_set_assignment id="i131">
  <Assigned_group><t:Api_set ref="i126" xsi:nil="true"/></Assigned_group>
  <Items exp:cType="set">
   <t:Cartesian_point ref="i9" xsi:nil="true"/>
   <t:Api_elliptical_arc ref="i38" xsi:nil="true"/>
   <t:Annotation_fill_area ref="i94" xsi:nil="true"/>
   <t:Api_set ref="i127" xsi:nil="true"/>
  </Items>
 </t:Api_set_assignment>
 <t:Api_set_assignment id="i132">
  <Assigned_group><t:Api_set ref="i127" xsi:nil="true"/></Assigned_group>
  <Items exp:cType="set">
   <t:Api_line ref="i18" xsi:nil="true"/>
   <t:Api_circular_arc ref="i28" xsi:nil="true"/>
  </Items>
 </t:Api_set_assignment>
 <t:Api_set_assignment id="i133">
  <Assigned_group><t:Api_set ref="i128" xsi:nil="true"/></Assigned_group>
  <Items exp:cType="set">
   <t:Api_hyperbolic_arc ref="i46" xsi:nil="true"/>
   <t:Api_parabolic_arc ref="i54" xsi:nil="true"/>
   <t:Api_set ref="i129" xsi:nil="true"/>
  </Items>
 </t:Api_set_assignment>
 <t:Api_set_assignment id="i134">
  <Assigned_group><t:Api_set ref="i129" xsi:nil="true"/></Assigned_group>
  <Items exp:cType="set"/>
 </t:Api_set_assignment>
</t:uos>
