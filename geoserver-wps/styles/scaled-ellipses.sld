<?xml version="1.0" encoding="UTF-8"?>
<!-- For a layer of adjusted points, in a GeoServer that has the plugin. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>scaled-ellipses</Name>
    <UserStyle>
      <Title>Error ellipses, sized to the map</Title>
      <FeatureTypeStyle>
        <Transformation>
          <ogc:Function name="adjust:Ellipses">
            <ogc:Function name="parameter">
              <ogc:Literal>points</ogc:Literal>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>scaleDenominator</ogc:Literal>
              <ogc:Function name="env">
                <ogc:Literal>wms_scale_denominator</ogc:Literal>
              </ogc:Function>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>pixels</ogc:Literal>
              <ogc:Function name="env">
                <ogc:Literal>pixels</ogc:Literal>
                <ogc:Literal>30</ogc:Literal>
              </ogc:Function>
            </ogc:Function>
            <ogc:Function name="parameter">
              <ogc:Literal>large</ogc:Literal>
              <ogc:Function name="env">
                <ogc:Literal>large</ogc:Literal>
              </ogc:Function>
            </ogc:Function>
          </ogc:Function>
        </Transformation>
        <Rule>
          <Title>Error ellipse</Title>
          <PolygonSymbolizer>
            <Fill>
              <CssParameter name="fill">#0072B2</CssParameter>
              <CssParameter name="fill-opacity">0.15</CssParameter>
            </Fill>
            <Stroke>
              <CssParameter name="stroke">#0072B2</CssParameter>
              <CssParameter name="stroke-width">1.5</CssParameter>
            </Stroke>
          </PolygonSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
