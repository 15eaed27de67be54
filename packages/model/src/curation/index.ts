export {
  type Curation,
  type HiddenFinding,
  hiddenFindingKey,
  type IgnoredRule,
  ignoredRuleKey,
  NO_CURATION,
} from './curation.js';
