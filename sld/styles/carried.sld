<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>carried</Name>
    <UserStyle>
      <Name>carried</Name>
      <Title>Carried areas</Title>
      <FeatureTypeStyle>
        <Rule>
          <Name>carried</Name>
          <Title>Moved with the parcels</Title>
          <PolygonSymbolizer>
            <Fill>
              <CssParameter name="fill">#777777</CssParameter>
              <CssParameter name="fill-opacity">0.45</CssParameter>
            </Fill>
            <Stroke>
              <CssParameter name="stroke">#444444</CssParameter>
              <CssParameter name="stroke-width">0.8</CssParameter>
            </Stroke>
          </PolygonSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
