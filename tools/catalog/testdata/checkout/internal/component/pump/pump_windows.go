// Only the Linux build is described, so this must not be in the catalog.
package pump

var _ = component.Registration{Name: "water.windows", Args: struct{}{}}
