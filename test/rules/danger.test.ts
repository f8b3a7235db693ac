import { describe, expect, test } from 'vitest';
import { CONTROL, G1, G2, given, W, X, Y } from '../support/section.js';
import {
  block,
  bring,
  cancel,
  change,
  checksWanted,
  clearDanger,
  comeBack,
  DOWN,
  hold,
  outcome,
  PAPER,
  raiseDanger,
  REASON,
  UP,
} from './scenarios.js';

describe('LR 7: raising a danger', () => {
  test.each([X, Y, G1, G2, CONTROL])('%s stops both lines alone and at once', (post) => {
    const section = given('X-Y');
    section.ok(post, 'danger.raise', { ...REASON, checks: [] });
    hold(section, 'G1', UP);
    expect(outcome(section.send(X, 'line-clear.ask', { train: UP }))).toBe('DANGER');
    expect(outcome(section.send(Y, 'line-clear.ask', { train: DOWN }))).toBe('DANGER');
  });

  test.each([
    ['line-clear.grant', 'asked', X],
    ['line-clear.confirm', 'granted', W],
    ['authority.issue', 'confirmed', W],
    ['train.depart', 'authorised', W],
  ])('it stops %s', (type, step, post) => {
    const section = given('W-X');
    bring(section, UP, step);
    raiseDanger(section);
    expect(outcome(section.send(post, type, { train: UP }))).toBe('DANGER');
  });

  test.each(['authority.issue', 'train.depart'])('it stops %s on automatic signals', (type) => {
    const section = given('Y-Z');
    raiseDanger(section);
    expect(outcome(section.send(Y, type, { train: UP }))).toBe('DANGER');
  });

  test('it outlasts a return, a cancellation and a change of working', () => {
    const section = given('X-Y');
    bring(section, UP, 'departed');
    bring(section, DOWN, 'authorised');
    raiseDanger(section);
    comeBack(section, UP);
    cancel(section, DOWN);
    change(section, PAPER);
    expect(outcome(section.send(Y, 'line-clear.ask', { train: DOWN }))).toBe('DANGER');
  });
});

describe('LR 7: clearing a danger', () => {
  test('takes both SMs, each seeing the line safe', () => {
    const section = given('W-X');
    raiseDanger(section);
    expect(checksWanted(section, X, 'danger.clear')).toEqual(['line-safe']);
    section.ok(X, 'danger.clear');
    expect(checksWanted(section, W, 'message.accept')).toEqual(['line-safe']);
    expect(outcome(section.send(W, 'line-clear.ask', { train: UP }))).toBe('DANGER');
    section.ok(W, 'message.accept');
    expect(outcome(section.send(W, 'line-clear.ask', { train: UP }))).toBe('accepted');
  });

  test('needs a danger to clear', () => {
    expect(outcome(given('W-X').send(W, 'danger.clear'))).toBe('OUT_OF_ORDER');
  });

  test.each([
    ['danger.raise', REASON],
    ['train.depart', { train: UP, irregular: 'Ran away' }],
    ['train.arrive', { train: DOWN, irregular: 'Not expected' }],
  ])('is voided by the new danger of a %s', (type, fields) => {
    const section = given('W-X');
    raiseDanger(section);
    const { id: re, pn } = section.ok(X, 'danger.clear');
    section.ok(W, type, fields);
    expect(outcome(section.send(W, 'message.accept', { re, readBack: pn }))).toBe('OUT_OF_ORDER');
  });

  test('lifts no block', () => {
    const section = given('W-X');
    block(section, 'single');
    raiseDanger(section);
    clearDanger(section);
    expect(outcome(section.send(W, 'line-clear.ask', { train: UP }))).toBe('LINE_BLOCKED');
  });
});
