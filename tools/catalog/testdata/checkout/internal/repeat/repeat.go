package repeat

const StabilityLevel = featuregate.StabilityExperimental

type Options struct {
	Times uint `alloy:"times,attr"`
}
