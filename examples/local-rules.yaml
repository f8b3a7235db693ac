# An invented railway's own figures and wording. To work under them, add to division.yaml:
#   localRules: local-rules.yaml
# "lineclear rulebook scr-2024 --form 'T/D 602'" prints every figure, and that form's sentences.
id: sample-railway-1
extends: scr-2024

speedsKmph:
  firstTrain: 20
  admission: 10
  facingPoints: 10

overdueMinutes:
  goods: 30

wording:
  T/D 602:
    - replace: Authority for Temporary Single Line Working
      with: Authority for Single Line Working on a Double Line (Absolute Block)
    - replace: The obstruction is at
      with: >-
        **Take note:** the line is obstructed at {obstructions}.
  T/510:
    - replace: You will be received on line
      with: >-
        Your train will be admitted on road No. {stationLine} ({stationLineWords}).
