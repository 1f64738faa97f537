format: 1
node: hold
cases:
  - name: It samples when the trigger rises, and not while that stays up
    inputs:
      in: {samples: [1, 2, 3, 4, 5, 6]}
      trigger: {samples: [0, 1, 1, 0, 0.1, 0]}
    expect:
      samples: [0, 2, 2, 2, 5, 5, 5]
