// The logo and the name, for an element of the class `brand`.
import { html } from "lit";

export const BRAND = html`
  <svg viewBox="0 0 22 20" aria-hidden="true">
    <linearGradient id="brand-ramp">
      <stop stop-color="#2d5aa3" />
      <stop offset="0.5" stop-color="#8aa596" />
      <stop offset="1" stop-color="#f2c53d" />
    </linearGradient>
    <rect width="22" height="5" rx="2.5" fill="url(#brand-ramp)" />
    <rect y="7.5" width="10" height="5" rx="2.5" fill="#2d6aa3" />
    <rect x="12" y="7.5" width="10" height="5" rx="2.5" fill="#e2b954" />
    <circle cx="7.5" cy="17.5" r="2.5" fill="#4c83a4" />
  </svg>
  q-digest
`;
