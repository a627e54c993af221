parameters: {n: 60, gain: 0.3, drift: 0}
hypotheses: {H0: {gain: 0}, H1: {}}
sweep: {drift: [0, 0.1]}
scenarios:
  s: {outcome: bernoulli(0.3 + drift + gain*arm), trial: {size: n}, external: [{size: 50, responders: 15}]}
methods: [zprop, ttp]
