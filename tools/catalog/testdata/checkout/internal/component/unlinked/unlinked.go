// Nothing imports this package, so it must not be in the catalog.
package unlinked

var _ = component.Registration{Name: "water.unlinked", Args: struct{}{}}
