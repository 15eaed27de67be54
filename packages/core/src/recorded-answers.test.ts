import { testMetadataCases, testSortingCases } from '@loadstone/testing/recorded-answers';

testSortingCases(new URL('fixtures/sorting.jsonl', import.meta.url));
testMetadataCases(new URL('fixtures/metadata.jsonl', import.meta.url));
