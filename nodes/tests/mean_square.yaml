format: 1
node: mean_square
cases:
  - name: Over whole periods a sine gives half its squared amplitude
    inputs: {in: {sine: 480}, length: 100}
    expect: {value: 0.5, from: 200}

  - name: It starts at initial, and moves to each measurement in a straight line
    inputs: {in: {step: 3}, length: 2, initial: 1}
    expect:
      samples: [1, 1, 5, 9, 9, 9]
