"""All that touches the registries and artists of matplotlib and seaborn."""
