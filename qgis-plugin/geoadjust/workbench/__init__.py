"""The dock panel: from field books or layers to a passing, published network."""
