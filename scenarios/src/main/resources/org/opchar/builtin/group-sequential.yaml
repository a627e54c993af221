# A made-up survival trial whose looks are driven by events. Time is in months.
# To adapt it: opchar show group-sequential > my-study.yaml
title: A group-sequential survival trial
description: >
  The controls' median survival is 12 months. One analysis is compared with three, under the spending
  functions of O'Brien and Fleming and of Pocock, and with a futility rule.
seed: 1979
replicates: 10000
alpha: 0.025                 # one-sided

parameters:
  n: 420                     # patients
  deaths: 260                # events at the last look
  hr: 0.7                    # the hazard ratio

hypotheses:
  H0: {hr: 1}
  H1: {}

sweep:
  hr: [0.6, 0.7, 0.8, 0.9]

scenarios:
  proportional:
    description: Exponential times, of which 5% a year are lost to follow-up.
    outcome: exponential(log(2)/12*hr^arm)
    censoring: exponential(-log(0.95)/12)
    trial:
      size: n
      accrual: [{from: 0, rate: 6}, {from: 6, rate: 14}]     # patients a month

methods: [log-rank]

designs:
  fixed:
    description: One analysis.
    looks: [{events: deaths}]
  obrien-fleming:
    description: Three looks, with little alpha spent early.
    looks: [{events: deaths/3}, {events: 2*deaths/3}, {events: deaths}]
    efficacy: {spending: obrien-fleming}
  pocock:
    description: Three looks, with alpha spent almost evenly.
    looks: [{events: deaths/3}, {events: 2*deaths/3}, {events: deaths}]
    efficacy: {spending: pocock}
  with-futility:
    description: The O'Brien-Fleming design, which also stops when success has become unlikely.
    looks: [{events: deaths/3}, {events: 2*deaths/3}, {events: deaths}]
    efficacy: {spending: obrien-fleming}
    futility: {predictive_probability: 0.1}
