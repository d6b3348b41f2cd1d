import creasework from 'creasework/vite'
import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [
    creasework({
      origin: 'https://example.com',
      strict: true,
      highlight: true,
      images: true,
      search: true,
      markdown: { callouts: true },
    }),
  ],
})
