import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  {
    languageOptions: {globals: globals.browser},
    rules: {
      eqeqeq: 'error',
      'prefer-const': 'error',
      'no-implied-eval': 'error',
      'no-restricted-syntax': ['error', {
        selector: 'Identifier[name=/^(innerHTML|outerHTML|insertAdjacentHTML|dangerouslySetInnerHTML)$/]',
        message: 'Text of users and devices must stay text.',
      }],
    },
  },
];
