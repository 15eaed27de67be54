import { testMetadataCases, testSortingCases } from './testing/recorded-answers.js';

testSortingCases(new URL('fixtures/sorting.jsonl', import.meta.url));
testMetadataCases(new URL('fixtures/metadata.jsonl', import.meta.url));
